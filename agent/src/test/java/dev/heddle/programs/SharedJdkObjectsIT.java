package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.together;

import dev.heddle.Scenario;
import java.beans.PropertyChangeSupport;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.DecimalFormat;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's classes that must not be shared are caught being shared. */
@SuppressWarnings("JavaUtilDate")
class SharedJdkObjectsIT {
  @Test
  void aMatcher() {
    fails(
        EXCEPTION,
        () -> {
          Matcher matcher = Pattern.compile("a+").matcher("");
          together(
              () -> check(matcher.reset("a").matches()),
              () -> check(!matcher.reset("b").matches()));
        });
  }

  @Test
  void aDateFormat() {
    fails(
        EXCEPTION,
        () -> {
          var format = new SimpleDateFormat("yyyy", Locale.ROOT);
          together(
              () -> check(format.format(new Date(1L << 32)).equals("1970")),
              () -> format.format(new Date(1L << 40)));
        });
  }

  @Test
  void aDecimalFormat() {
    fails(
        EXCEPTION,
        () -> {
          var format = new DecimalFormat("0");
          together(() -> check(format.parse("1").intValue() == 1), () -> format.parse("2"));
        });
  }

  @Test
  void aBitSet() {
    fails(
        EXCEPTION,
        () -> {
          BitSet bits = new BitSet();
          together(() -> bits.set(1), () -> bits.set(2));
          check(bits.cardinality() == 2);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBuffer(boolean direct) {
    fails(
        EXCEPTION,
        () -> {
          ByteBuffer buffer = direct ? ByteBuffer.allocateDirect(8) : ByteBuffer.allocate(8);
          Scenario add = () -> buffer.putInt(0, buffer.getInt(0) + 1);
          together(add, add);
          check(buffer.getInt(0) == 2);
        });
  }

  @Test
  void aListInAParallelStream() {
    fails(
        EXCEPTION,
        options().withProcessors(2),
        () -> {
          List<Integer> list = new ArrayList<>();
          IntStream.range(0, 2).parallel().forEach(list::add);
          check(list.size() == 2);
        });
  }

  @Test
  void aMessageDigest() {
    fails(
        EXCEPTION,
        () -> {
          MessageDigest digest = MessageDigest.getInstance("SHA-256");
          byte[] expected = digest.digest(new byte[] {1});
          together(
              () -> {
                digest.update((byte) 1);
                check(Arrays.equals(digest.digest(), expected));
              },
              () -> digest.digest(new byte[] {2}));
        });
  }

  @Test
  void aChecksum() {
    fails(
        EXCEPTION,
        () -> {
          CRC32 sum = new CRC32();
          together(
              () -> {
                sum.reset();
                check(sum.getValue() == 0);
              },
              () -> sum.update(1));
        });
  }

  @Test
  void anEncoder() {
    fails(
        EXCEPTION,
        () -> {
          CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
          Scenario encode = () -> encoder.encode(CharBuffer.wrap("a"));
          together(encode, encode);
        });
  }

  @Test
  void aDataStream() {
    fails(
        EXCEPTION,
        () -> {
          var bytes = new ByteArrayOutputStream();
          var out = new DataOutputStream(bytes);
          Scenario frame =
              () -> {
                out.writeByte(1);
                out.writeByte(2);
              };
          together(frame, frame);
          check(bytes.toByteArray()[1] == 2);
        });
  }

  @Test
  void aBufferedWriter() {
    fails(
        EXCEPTION,
        () -> {
          var text = new StringWriter();
          var out = new BufferedWriter(text);
          Scenario line =
              () -> {
                out.write("a");
                out.write("b");
              };
          together(line, line);
          out.flush();
          check(text.toString().equals("abab"));
        });
  }

  @Test
  void aPrintWriter() {
    fails(
        EXCEPTION,
        () -> {
          var text = new StringWriter();
          var out = new PrintWriter(text);
          Scenario line =
              () -> {
                out.print("a");
                out.print("b");
              };
          together(line, line);
          check(text.toString().equals("abab"));
        });
  }

  @Test
  void listeners() {
    fails(
        EXCEPTION,
        () -> {
          var support = new PropertyChangeSupport("bean");
          Box box = new Box();
          together(
              () -> support.addPropertyChangeListener(event -> box.flag = true),
              () -> support.firePropertyChange("p", 1, 2));
          check(box.flag);
        });
  }
}
