package dev.heddle.internal.worker.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WireTest {
  /** Java cannot serialise it. */
  static final class Holding extends RuntimeException {
    final Object subject = new Object();
  }

  @Test
  void framesOfAnySizeSurviveNoiseAndShortReads() throws IOException {
    Random random = new Random(1);
    List<byte[]> sent = new ArrayList<>();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int size : new int[] {0, 1, 300_000, 7, 70_000}) {
      byte[] content = new byte[size];
      random.nextBytes(content);
      sent.add(content);
      stream.writeBytes("[warning] noise\n".getBytes(StandardCharsets.US_ASCII));
      Framing.write(content, stream);
    }
    Framing framing = new Framing();
    List<byte[]> received = new ArrayList<>();
    byte[] bytes = stream.toByteArray();
    for (int at = 0, length; at < bytes.length; at += length) {
      length = Math.min(bytes.length - at, 1 + random.nextInt(random.nextBoolean() ? 9 : 9_000));
      framing.fill(new ByteArrayInputStream(bytes, at, length));
      for (byte[] frame = framing.next(); frame != null; frame = framing.next()) {
        received.add(frame);
      }
    }
    assertThat(received).containsExactlyElementsOf(sent);
    assertThat(framing.noise()).startsWith("[warning] noise [warning]");
  }

  @Test
  void aDamagedFrameIsRefused() throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    Framing.write(new byte[] {1, 2, 3}, stream);
    byte[] bytes = stream.toByteArray();
    bytes[bytes.length - 1]++;
    Framing framing = new Framing();
    framing.fill(new ByteArrayInputStream(bytes));
    assertThatIOException().isThrownBy(framing::next);
  }

  @Test
  void aResultArrivesWhole() {
    Result result =
        new Result(
            Settings.DEFAULTS,
            1,
            2,
            3,
            4,
            Map.of("half a pair \ud800", 5L),
            null,
            List.of(new Race("x", "read", "write").savedIn(Path.of("race.json"))),
            List.of("gap"),
            Duration.ofNanos(7),
            List.of("warning"),
            List.of());
    assertThat(RecordCodec.decode(Result.class, RecordCodec.encode(Result.class, result)))
        .isEqualTo(result);
  }

  @Test
  void anExceptionKeepsItsClassOrElseItsText() {
    assertThat(sent(new IllegalStateException("plain")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("plain");
    Holding original = new Holding();
    assertThat(sent(original)).hasToString(original.toString());
    assertThat(sent(original).getStackTrace()).isEqualTo(original.getStackTrace());
  }

  private static Throwable sent(Throwable thrown) {
    return RecordCodec.decode(Throwable.class, RecordCodec.encode(Throwable.class, thrown));
  }
}
