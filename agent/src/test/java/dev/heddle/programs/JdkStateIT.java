package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.Security;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.util.Base64;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.zip.Deflater;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * State of the JDK's that is easily taken for none, and sharing that is easily taken for a race.
 */
@SuppressWarnings("JavaUtilDate")
class JdkStateIT {
  private static final byte[] CONSTANT = {1, 2, 3};
  private static final Deflater OLDER = new Deflater();

  private record Race(Scenario change, Callable<Object> look) {}

  @Test
  void settersOfCachesAreSeen() {
    assertBothOrders(
        () -> {
          DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.US);
          return new Race(() -> symbols.setDecimalSeparator('!'), symbols::getDecimalSeparator);
        });
    assertBothOrders(
        () -> {
          TimeZone zone = TimeZone.getTimeZone("UTC");
          return new Race(() -> zone.setRawOffset(1), () -> zone.getOffset(0));
        });
    assertBothOrders(
        () -> {
          Locale.Builder builder = new Locale.Builder();
          return new Race(() -> builder.setLanguage("de"), builder::build);
        });
  }

  @Test
  void aDefaultIsReadInsideOpaqueCode() {
    assertBothOrders(
        () -> {
          Locale.setDefault(Locale.US);
          return new Race(
              () -> Locale.setDefault(Locale.GERMANY),
              () -> NumberFormat.getInstance().format(0.5));
        });
  }

  @Test
  void containersAndKeptArraysAreRead() {
    assertBothOrders(
        () -> {
          StringBuilder text = new StringBuilder("a");
          return new Race(() -> text.setCharAt(0, 'b'), text::toString);
        });
    assertBothOrders(
        () -> {
          byte[] bytes = new byte[3];
          return new Race(() -> bytes[0] = 1, () -> Base64.getEncoder().encodeToString(bytes));
        });
    assertBothOrders(
        () -> {
          byte[] bytes = {'a'};
          return new Race(
              () -> bytes[0] = 'b',
              () -> StandardCharsets.UTF_8.decode(ByteBuffer.wrap(bytes)).get());
        });
    assertBothOrders(
        () -> {
          byte[] input = {0};
          byte[] output = new byte[32];
          Deflater deflater = new Deflater();
          deflater.setInput(input);
          deflater.finish();
          return new Race(
              () -> input[0] = 1, () -> deflater.deflate(output) + " " + deflater.getAdler());
        });
  }

  @Test
  void aStreamConflictsWithItsFile(@TempDir Path folder) {
    Path file = folder.resolve("text");
    assertBothOrders(
        () -> {
          Writer writer = Files.newBufferedWriter(file).append('x');
          return new Race(writer::close, () -> Files.size(folder.resolve("./text")));
        });
  }

  @Test
  void aReferenceQueueIsWaitedFor() {
    verified(
        () -> {
          ReferenceQueue<Object> queue = new ReferenceQueue<>();
          WeakReference<Object> reference = new WeakReference<>(queue, queue);
          together(() -> check(queue.remove() == reference), reference::enqueue);
        });
  }

  @Test
  void readersDoNotConflict() {
    Exploration result =
        verified(
            () -> {
              QName name = new QName("shared");
              Scenario read =
                  () -> {
                    check(name.getLocalPart().equals("shared") && name.getPrefix().isEmpty());
                    check(MessageDigest.getInstance("SHA-256").digest(CONSTANT).length > 0);
                    check(!new SimpleDateFormat("yyyy", Locale.ROOT).format(new Date(0)).isEmpty());
                  };
              together(read, read, read);
            });
    assertThat(result.executions()).isOne();
    assertThat(result.races()).isEmpty();
  }

  @Test
  void whatCannotBeUndoneIsNotBlamedOnAnotherChoice() {
    assertThat(
            incomplete(
                () -> {
                  if (Heddle.choose(2) == 0) {
                    Security.setProperty("heddle.test", "set");
                  } else {
                    check(Security.getProperty("heddle.test") == null);
                  }
                }))
        .contains("Security.setProperty");
    assertThat(
            incomplete(
                () -> {
                  check(OLDER.needsInput());
                  OLDER.setInput(new byte[1 + Heddle.choose(2)]);
                }))
        .contains("Deflater");
  }

  @Test
  void theJvmsOwnViewOfThreadsGivesNoVerdict() {
    assertThat(
            incomplete(
                () -> check(ManagementFactory.getThreadMXBean().findDeadlockedThreads() != null)))
        .contains("ThreadMXBean");
  }

  private static void assertBothOrders(Callable<Race> setUp) {
    assertThat(
            outcomes(
                () -> {
                  Race race = setUp.call();
                  together(race.change, () -> Heddle.observe(race.look.call()));
                }))
        .hasSize(2);
  }
}
