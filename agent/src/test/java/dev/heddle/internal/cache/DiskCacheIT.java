package dev.heddle.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.cli.Command;
import dev.heddle.programs.CachedClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Every JVM here must give the counts and the schedules of one without a cache. */
@DisabledOnOs(OS.WINDOWS)
class DiskCacheIT {
  private static final String FILLED = "(?s).*The class cache has [1-9].*";

  @TempDir private static Path home;
  private static List<String> expected;
  private static Path archive;

  @TempDir private Path folder;

  @BeforeAll
  static void fillACache() throws Exception {
    expected = results(launch("off"));
    assertThat(expected)
        .anyMatch(line -> line.startsWith("= VERIFIED"))
        .anyMatch(line -> line.contains("\"steps\""));
    assertThat(run(home.resolve("made/cache"))).doesNotMatch(FILLED);
    archive = files(home.resolve("made/cache")).get(0);
  }

  @Test
  void isUsedByTheNextJvmAndIsPrivate() throws Exception {
    assertThat(Files.getPosixFilePermissions(archive.getParent())).hasSize(3);
    assertThat(Files.getPosixFilePermissions(archive)).hasSize(2);
    Path copy = copyTo(folder);
    assertThat(run(folder)).matches(FILLED);
    // What is rewritten again is added.
    assertThat(Files.size(copy)).isBetween(Files.size(archive), Files.size(archive) * 11 / 10);
  }

  @Test
  void rewritesWhatIsDamagedOrCutOff() throws Exception {
    byte[] bytes = Files.readAllBytes(archive);
    for (int at = bytes.length / 8; at < bytes.length; at += 10_007) {
      bytes[at] ^= 1;
    }
    Files.write(copyTo(folder), Arrays.copyOf(bytes, bytes.length * 3 / 4));
    assertThat(run(folder)).matches(FILLED);
    assertThat(run(folder)).matches(FILLED);
  }

  @Test
  void replacesAnArchiveWhoseIndexIsDamaged() throws Exception {
    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, 0, 1_000, (byte) -1);
    Path copy = Files.write(copyTo(folder), bytes);
    assertThat(run(folder)).doesNotMatch(FILLED);
    assertThat(Files.readAllBytes(copy)[15]).isZero();
  }

  @Test
  void readsAFolderThatIsReadOnly() throws Exception {
    allow(copyTo(folder), "r--------");
    allow(folder, "r-x------");
    assertThat(run(folder)).matches(FILLED);
    allow(folder, "rwx------");
  }

  @Test
  void goesWithoutAFolderThatCannotBeMade() throws Exception {
    run(Files.createFile(folder.resolve("file")).resolve("cache"));
  }

  @Test
  void trustsNothingThatOthersCanChange() throws Exception {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Path copy = copyTo(inner);
    for (Path open : List.of(folder, inner, copy)) {
      allow(inner, "rwx------");
      allow(open, "rwxrwx---");
      assertThat(Files.mismatch(copy, archive)).isNegative();
      assertThat(run(inner)).as(open.toString()).doesNotMatch(FILLED);
      allow(open, "rwx------");
    }
  }

  @Test
  void isSharedByTwoJvmsAtOnceAndDropsOnlyItsOldestFiles() throws Exception {
    Path foreign = Files.createFile(folder.resolve("notes"));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    for (int i = 0; i < 12; i++) {
      Path old = Files.createFile(folder.resolve("heddle-classes-" + i));
      Files.setLastModifiedTime(old, FileTime.fromMillis(1_000L * i));
    }
    FutureTask<String> other = new FutureTask<>(() -> run(folder));
    new Thread(other).start();
    run(folder);
    other.get();
    assertThat(run(folder)).matches(FILLED);
    assertThat(files(folder)).contains(foreign).hasSizeLessThanOrEqualTo(9);
  }

  private static String run(Path cache) throws IOException, InterruptedException {
    String output = launch(cache.toString());
    assertThat(results(output)).isEqualTo(expected);
    return output;
  }

  private static String launch(String cache) throws IOException, InterruptedException {
    Command jvm =
        Command.run(
            home,
            List.of(
                Command.JAVA,
                "-javaagent:" + Command.JAR,
                "-Ddev.heddle.cache=" + cache,
                "-Dheddle.log=debug",
                "-cp",
                Path.of("target", "test-classes").toAbsolutePath().toString(),
                CachedClasses.class.getName()));
    assertThat(jvm.exitCode()).as(jvm.output()).isZero();
    assertThat(jvm.output()).doesNotContain("could not be rewritten");
    return jvm.output();
  }

  /** The clock starts at the real time, which a schedule holds. */
  private static List<String> results(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith("= ") && !line.contains("\"clock "))
        .toList();
  }

  private static Path copyTo(Path cache) throws IOException {
    return Files.copy(
        archive, cache.resolve(archive.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
  }

  private static void allow(Path file, String permissions) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
  }

  private static List<Path> files(Path cache) throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.toList();
    }
  }
}
