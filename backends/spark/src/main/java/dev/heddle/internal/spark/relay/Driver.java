package dev.heddle.internal.spark.relay;

import dev.heddle.internal.spark.task.Dossier;
import dev.heddle.internal.spark.task.JvmRecipe;
import dev.heddle.internal.spark.task.PartTask;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.util.Utils;
import scala.reflect.ClassTag;

/** The Spark application, with the files that it has shipped. */
final class Driver {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String LISTENERS = "spark.extraListeners";

  final SparkContext context;

  private final Cargo cargo;
  private final JvmRecipe recipe;

  /** It may take long. */
  Driver(Charter charter, Cargo cargo) throws IOException {
    MasterUrl master = new MasterUrl(charter.master());
    master.requireAnswer();
    this.cargo = cargo;
    context = new SparkContext(settings(charter, master));
    if (master.isLocal()) {
      recipe = charter.recipe();
    } else {
      recipe = cargo.pack(charter.recipe());
      context.addJar(uri(Path.of(charter.recipe().agent())));
      context.addJar(uri(cargo.asJar(Path.of(charter.backend()))));
      context.addArchive(uri(cargo.archive()));
    }
  }

  /** Ships what a search needs beyond the class path. */
  PartTask taskFor(Message.Brief brief) throws IOException {
    Path model = brief.settings().modelFile();
    String shipped = "";
    if (model != null && !context.isLocal()) {
      Path copy = cargo.copyOf(model);
      context.addFile(uri(copy));
      shipped = String.valueOf(copy.getFileName());
    }
    Dossier dossier = new Dossier(recipe, RecordCodec.encode(Message.class, brief), shipped);
    return new PartTask(
        context.broadcast(dossier, ClassTag.apply(Dossier.class)),
        context.longAccumulator("heddle.executions"),
        context.longAccumulator("heddle.microseconds"));
  }

  private static SparkConf settings(Charter charter, MasterUrl master) {
    if (master.isOnLoopback()) {
      // Spark would look up this machine's name, which need not resolve.
      Utils.setCustomHostname(LOOPBACK);
    }
    SparkConf conf = new SparkConf(false).setAppName("Heddle").set("spark.log.level", "WARN");
    // A part goes on in its last executor if that is free, and else at once in another.
    conf.set("spark.locality.wait", "0");
    charter.properties().forEach(conf::set);
    if (master.isLocal()) {
      conf.set("spark.driver.host", LOOPBACK).set("spark.driver.bindAddress", LOOPBACK);
    }
    return conf.setMaster(master.withAttempts(conf.getInt("spark.task.maxFailures", 4)))
        .set(LISTENERS, Slots.class.getName() + "," + conf.get(LISTENERS, ""))
        .set("spark.ui.enabled", "false")
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        // The attempt that lost would leave its worker sure that it had reported what it saw.
        .set("spark.speculation", "false");
  }

  private static String uri(Path file) {
    return file.toUri().toString();
  }
}
