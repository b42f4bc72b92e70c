package dev.heddle.internal.worker.wire;

import dev.heddle.internal.collect.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/**
 * An exception of the program's, for another JVM of the same program. One that Java cannot
 * serialise arrives as a stand-in with its text and its stack.
 */
final class Thrown {
  private static final class Surrogate extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What this JVM could not read, for the one that it passes the message on to. */
    private byte[] unread = new byte[0];

    Surrogate(Throwable original) {
      super(original.toString());
      setStackTrace(original.getStackTrace());
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The original's class is the point.
    public String toString() {
      return String.valueOf(getMessage());
    }
  }

  private Thrown() {}

  static void write(Throwable thrown, DataOutput out) throws IOException {
    Bytes.writeArray(serialised(new Surrogate(thrown)), out);
    byte[] original;
    try {
      original = thrown instanceof Surrogate standIn ? standIn.unread : serialised(thrown);
    } catch (IOException | RuntimeException notSerialisable) {
      original = new byte[0];
    }
    Bytes.writeArray(original, out);
  }

  static Throwable read(DataInput in) throws IOException {
    byte[] standIn = Bytes.readArray(in);
    byte[] original = Bytes.readArray(in);
    try {
      return deserialised(original);
    } catch (IOException | RuntimeException | LinkageError unreadable) {
      Surrogate surrogate = (Surrogate) deserialised(standIn);
      surrogate.unread = original;
      return surrogate;
    }
  }

  private static byte[] serialised(Throwable thrown) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(thrown);
    }
    return bytes.toByteArray();
  }

  private static Throwable deserialised(byte[] bytes) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Throwable) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
