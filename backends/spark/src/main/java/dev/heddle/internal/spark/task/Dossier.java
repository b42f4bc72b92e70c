package dev.heddle.internal.spark.task;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkFiles;

/**
 * What all tasks of a search need. It is broadcast.
 *
 * @param brief encoded, with all answers so far
 * @param modelFile the name under which that was shipped, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Dossier(JvmRecipe recipe, byte[] brief, String modelFile) implements Serializable {
  /** The same brief, with other particulars. */
  public static Message.Brief revised(
      Message.Brief brief, long id, Settings settings, List<Message.Answer> answers) {
    return new Message.Brief(
        id,
        brief.test(),
        brief.subject(),
        brief.venue(),
        settings,
        brief.properties(),
        brief.threadName(),
        answers,
        brief.plan(),
        brief.models());
  }

  /** With this executor's paths. */
  List<String> command() throws IOException {
    if (recipe.archive().isEmpty()) {
      return recipe.command();
    }
    Path root = shipped(recipe.archive());
    return recipe.moved(path -> root.resolve(path).toString(), "").command();
  }

  /** Likewise. */
  Message.Brief briefNumbered(long id) {
    Message.Brief sent = (Message.Brief) RecordCodec.decode(Message.class, brief);
    Map<String, String> changes =
        modelFile.isEmpty()
            ? Map.of()
            : Map.of(Option.MODEL_FILE.key(), shipped(modelFile).toString());
    return revised(sent, id, SettingsText.apply(sent.settings(), changes), sent.answers());
  }

  private static Path shipped(String name) {
    return Path.of(SparkFiles.get(name)).toAbsolutePath().normalize();
  }
}
