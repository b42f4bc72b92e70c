package dev.heddle.internal.spark.relay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.spark.task.JvmRecipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CargoTest {
  @Test
  void packsEachFileThatTheCommandNamesOnce(@TempDir Path folder) throws IOException {
    String agent = Files.createFile(folder.resolve("agent.jar")).toString();
    String other = Files.createFile(folder.resolve("other.jar")).toString();
    Files.createFile(Files.createDirectories(folder.resolve("classes/p")).resolve("A.class"));
    String classes = folder.resolve("classes").toString();
    List<String> options =
        List.of("-ea", "-javaagent:" + other + "=a=b", "--patch-module=m=" + classes);
    List<String> classPath = List.of(classes, agent, folder.resolve("missing").toString());
    Cargo cargo = new Cargo();

    JvmRecipe packed = cargo.pack(new JvmRecipe("17", agent, options, classPath, ""));

    assertThat(packed.options())
        .containsExactly("-ea", "-javaagent:1/other.jar=a=b", "--patch-module=m=2/classes");
    assertThat(packed.classPath()).containsExactly("2/classes", "0/agent.jar", "3/missing");
    try (ZipFile zip = new ZipFile(cargo.archive().toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactly("0/agent.jar", "1/other.jar", "2/classes/p/A.class");
    }
    cargo.discard();
    assertThat(cargo.archive().getParent()).doesNotExist();
  }
}
