package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.awt.Point;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.ObjectOutputStream;
import java.io.PrintStream;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;
import javax.naming.CompositeName;
import javax.swing.undo.UndoManager;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** What the JDK's unexplored code does to the test's objects, and to its own. */
class OpaqueCallsIT {
  private static final ByteArrayOutputStream OLD_SINK = new ByteArrayOutputStream();
  private static final PrintStream OLD_PRINTER =
      new PrintStream(OLD_SINK, true, StandardCharsets.UTF_8);

  @Test
  void callsOnOneObjectAreOrderedBothWays() {
    Exploration result =
        verified(
            () -> {
              CompositeName name = new CompositeName();
              together(() -> name.add("a"), () -> name.add("b"));
              Heddle.observe(name.toString());
            });
    assertThat(result.outcomes()).containsOnlyKeys("a/b", "b/a");
    assertThat(result.assumptions())
        .singleElement()
        .asString()
        .contains("CompositeName", "indivisible");
  }

  @Test
  void theOptionThatAProofNamesLooksInsideThem() {
    Scenario program =
        () -> {
          MessageDigest digest = MessageDigest.getInstance("MD5");
          Scenario add = () -> digest.update((byte) 1);
          together(add, add);
          check(MessageDigest.isEqual(digest.digest(), digest.digest(new byte[] {1, 1})));
        };
    String patterns = verified(program).assumptions().get(0).replaceAll(".*explored=| tests.*", "");
    fails(EXCEPTION, options().withExplored(patterns.split("\\+", -1)), program);
  }

  @Test
  void callsOnTwoObjectsAreNot() {
    Scenario own = () -> new CompositeName().add("a").add("b");
    assertThat(verified(() -> together(own, own)).executions()).isOne();
  }

  @Test
  void aCallMeetsAnAccessToAnOpenField() {
    assertThat(
            outcomes(
                () -> {
                  Point point = new Point();
                  together(() -> point.translate(1, 0), () -> Heddle.observe(point.x));
                }))
        .containsExactly("0", "1");
  }

  @Test
  void viewsOfOneStateConflict() throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
    assertThat(
            outcomes(
                () -> {
                  Document document = factory.newDocumentBuilder().newDocument();
                  Element root = document.createElement("root");
                  Element child = document.createElement("child");
                  together(
                      () -> root.appendChild(child),
                      () -> Heddle.observe(child.getParentNode() == null));
                }))
        .containsExactly("false", "true");
  }

  @Test
  void anArrayThatIsHandedOverIsAccessed() {
    assertThat(
            outcomes(
                () -> {
                  byte[] output = new byte[32];
                  Deflater deflater = new Deflater();
                  deflater.finish();
                  together(() -> deflater.deflate(output), () -> Heddle.observe(output[0] == 0));
                  deflater.end();
                }))
        .containsExactly("false", "true");
    assertThat(
            outcomes(
                () -> {
                  byte[] input = {1};
                  CRC32C checksum = new CRC32C();
                  together(() -> checksum.update(input, 0, 1), () -> input[0] = 2);
                  Heddle.observe(checksum.getValue());
                }))
        .hasSize(2);
  }

  @Test
  void theTestsStreamStaysExploredInsideOpaqueCode() {
    assertThat(
            outcomes(
                () -> {
                  ByteArrayOutputStream sink = new ByteArrayOutputStream();
                  DigestOutputStream wrapper =
                      new DigestOutputStream(sink, MessageDigest.getInstance("SHA-256"));
                  together(() -> wrapper.write('a'), () -> sink.write('b'));
                  Heddle.observe(sink.toString(StandardCharsets.UTF_8));
                }))
        .containsExactly("ab", "ba");
  }

  @Test
  void opaqueCodeWaitsForAMonitorThatTheTestHolds() {
    fails(
        DEADLOCK,
        () -> {
          UndoManager manager = new UndoManager();
          synchronized (manager) {
            start(manager::discardAllEdits).join();
          }
        });
  }

  @Test
  void serialisingMeetsAChangeOfTheList() {
    fails(
        EXCEPTION,
        () -> {
          List<String> list = new ArrayList<>(List.of("a"));
          together(
              () -> new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(list),
              list::clear);
        });
  }

  @Test
  void whatIsPrintedToAnOlderStreamIsUndone() {
    assertThat(
            outcomes(
                () -> {
                  together(() -> OLD_PRINTER.print("\u00e4"), () -> OLD_PRINTER.print("b"));
                  Heddle.observe(OLD_SINK.toString(StandardCharsets.UTF_8));
                }))
        .containsExactlyInAnyOrder("\u00e4b", "b\u00e4");
  }

  @Test
  void referencesThrowablesAndDefaultsAreVariables() {
    assertThat(
            outcomes(
                () -> {
                  SoftReference<String> reference = new SoftReference<>("kept");
                  together(reference::clear, () -> Heddle.observe(reference.get()));
                }))
        .containsExactly("kept", "null");
    assertThat(
            outcomes(
                () -> {
                  Exception shared = new IllegalStateException();
                  together(
                      () -> shared.addSuppressed(new Error()),
                      () -> Heddle.observe(shared.getSuppressed().length));
                }))
        .containsExactly("0", "1");
    Locale before = Locale.getDefault();
    assertThat(
            outcomes(
                () ->
                    together(
                        () -> Locale.setDefault(Locale.KOREA),
                        () -> Heddle.observe(Locale.getDefault().equals(before)))))
        .containsExactly("false", "true");
    assertThat(Locale.getDefault()).isEqualTo(before);
  }

  @Test
  void theStandardStreamsAreVariables() {
    assertThat(
            outcomes(
                () ->
                    together(
                        () -> System.setErr(OLD_PRINTER),
                        () -> Heddle.observe(System.err == OLD_PRINTER))))
        .containsExactly("false", "true");
    assertThat(System.err).isNotSameAs(OLD_PRINTER);
  }

  @Test
  void callsOnOneFileConflict(@TempDir Path folder) {
    File file = folder.resolve("lock").toFile();
    assertThat(
            outcomes(
                () -> {
                  together(
                      () -> Heddle.observe(file.createNewFile()),
                      () -> Files.write(file.toPath(), new byte[0]));
                  check(file.delete());
                }))
        .containsExactly("false", "true");
  }

  @Test
  void aFileThatIsLeftBehindIsNotTheTestsFailure(@TempDir Path folder) {
    assertThat(
            incomplete(
                () -> {
                  Box box = new Box();
                  Files.createDirectory(folder.resolve("once"));
                  together(() -> box.plain++, () -> box.plain++);
                }))
        .contains("once changed", "FileAlreadyExistsException");
  }

  @Test
  void butItHidesNoRealOne(@TempDir Path folder) {
    fails(
        EXCEPTION,
        () -> {
          Box box = new Box();
          Files.writeString(folder.resolve("log"), "started");
          together(() -> box.plain++, () -> box.plain++);
          check(box.plain == 2);
        });
  }

  @Test
  void aMethodIsNoClassLoadersByItsName() {
    class Registry {
      int loaded;

      void loadClass(String name) {
        loaded += name.length();
      }
    }
    fails(
        EXCEPTION,
        () -> {
          Registry registry = new Registry();
          together(() -> registry.loadClass("a"), () -> registry.loadClass("b"));
          check(registry.loaded == 2);
        });
  }
}
