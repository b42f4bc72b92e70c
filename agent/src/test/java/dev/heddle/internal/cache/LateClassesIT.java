package dev.heddle.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.cli.Command;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A class of the JDK that the rewriter needs, and that is not loaded before the rewriter is
 * registered, could be needed for its own rewriting. The JVM would remember that circularity for
 * good. Without a cache, the rewriting at start-up hides most of them.
 */
class LateClassesIT {
  @TempDir private Path folder;

  @Test
  void rewritingTheWholeBaseModuleLoadsNoMoreOfIt() throws Exception {
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    List<String> names;
    try (Stream<Path> files = Files.walk(base)) {
      names =
          files
              .map(file -> "/" + base.relativize(file))
              .filter(name -> name.endsWith(".class") && !name.equals("/module-info.class"))
              .toList();
    }
    assertThat(names).hasSizeGreaterThan(5_000);
    rewrite(List.of());

    String[] parts = rewrite(names).split(WholeJdk.MARK, -1);

    String thread =
        parts[0]
            .lines()
            .filter(line -> line.contains(".WholeJdk "))
            .findFirst()
            .orElseThrow()
            .split(" ", 2)[0];
    assertThat(parts[1].lines())
        .filteredOn(line -> line.startsWith(thread))
        .filteredOn(line -> !line.contains(" dev.heddle.") && !line.contains("$$Lambda"))
        .isEmpty();
  }

  private String rewrite(List<String> names) throws IOException, InterruptedException {
    Path list =
        Files.write(
            folder.resolve("names"),
            names.stream()
                .map(name -> name + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8));
    Command jvm =
        Command.run(
            folder,
            List.of(
                Command.JAVA,
                "-javaagent:" + Command.JAR,
                "-Ddev.heddle.cache=" + folder.resolve("cache"),
                "-Xlog:class+load::tid",
                "-cp",
                Path.of("target", "test-classes").toAbsolutePath().toString(),
                WholeJdk.class.getName(),
                list.toString()));
    assertThat(jvm.exitCode()).isZero();
    return jvm.output();
  }
}
