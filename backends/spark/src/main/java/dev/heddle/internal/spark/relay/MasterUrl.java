package dev.heddle.internal.spark.relay;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of the option {@code cluster}. */
record MasterUrl(String text) {
  private static final String STANDALONE = "spark://";
  private static final Pattern WITHOUT_RETRIES = Pattern.compile("local(?:\\[(\\d+|\\*)])?");
  private static final int CONNECT_MILLIS = 10_000;

  /** Whether the relay is the only executor. */
  boolean isLocal() {
    return text.equals("local") || text.startsWith("local[");
  }

  /** Whether no other machine can take part. */
  boolean isOnLoopback() {
    return isLocal() || text.matches("spark://(127\\.0\\.0\\.1|localhost):\\d+");
  }

  /** A local Spark tries each task only once, unless its URL says otherwise. */
  String withAttempts(int attempts) {
    Matcher local = WITHOUT_RETRIES.matcher(text);
    return local.matches()
        ? "local[" + (local.group(1) == null ? "1" : local.group(1)) + "," + attempts + "]"
        : text;
  }

  /** Spark would take a minute to give up on a standalone master, and would not say why. */
  void requireAnswer() throws IOException {
    if (!text.startsWith(STANDALONE)) {
      return;
    }
    String trouble = "";
    for (String master : text.substring(STANDALONE.length()).split(",", -1)) {
      InetSocketAddress address = addressOf(master);
      try (Socket socket = new Socket()) {
        socket.connect(address, CONNECT_MILLIS);
        return;
      } catch (IOException e) {
        trouble = address.isUnresolved() ? "unknown host" : String.valueOf(e.getMessage());
      }
    }
    throw new IOException("no master answers there: " + trouble);
  }

  private static InetSocketAddress addressOf(String master) throws IOException {
    try {
      URI uri = URI.create(STANDALONE + master);
      return new InetSocketAddress(uri.getHost(), uri.getPort());
    } catch (IllegalArgumentException e) {
      throw new IOException("a standalone master's URL is spark://HOST:PORT", e);
    }
  }
}
