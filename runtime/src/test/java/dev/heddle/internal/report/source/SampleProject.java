package dev.heddle.internal.report.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Writes and compiles sources. Paths are relative to the project's folder. */
public record SampleProject(Path folder) {

  public Path write(String file, String text) throws IOException {
    Path path = folder.resolve(file);
    Files.createDirectories(path.getParent());
    return Files.writeString(path, text);
  }

  /** Returns the folder of the classes. */
  public Path compile(String file, String text, String classes) throws IOException {
    Path output = folder.resolve(classes);
    String source = write(file, text).toString();
    run("javac", "-proc:none", "-encoding", "UTF-8", "-d", output.toString(), source);
    return output;
  }

  void jar(Path classes, String jar) throws IOException {
    Path path = folder.resolve(jar);
    Files.createDirectories(path.getParent());
    run("jar", "cf", path.toString(), "-C", classes.toString(), ".");
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
