package dev.heddle.programs;

import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Scenario;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Memory outside the heap is explored byte by byte, by whichever route it is reached. */
class OffHeapIT {
  private interface Memory {
    int get(int offset) throws Throwable;

    void put(int offset, int value) throws Throwable;
  }

  @Test
  void viewsOfOneBufferMeetWhereTheyOverlap() {
    assertThat(
            outcomes(
                () -> {
                  ByteBuffer bytes = ByteBuffer.allocateDirect(8).order(ByteOrder.LITTLE_ENDIAN);
                  var ints = bytes.asIntBuffer();
                  together(
                      () -> bytes.slice(5, 1).put((byte) 1),
                      () -> Heddle.observe(ints.get(0) + " " + ints.get(1)));
                }))
        .containsExactlyInAnyOrder("0 0", "0 256");
  }

  @Test
  void aThreadReadsItsOwnBufferedBytesAmongOthers() {
    assertThat(
            outcomes(
                options().withMemoryModel(MemoryModel.TSO),
                () -> {
                  ByteBuffer bytes = ByteBuffer.allocateDirect(2);
                  together(
                      () -> bytes.put(0, (byte) 1),
                      () -> {
                        bytes.put(1, (byte) 2);
                        Heddle.observe(bytes.getShort(0));
                      });
                }))
        .containsExactlyInAnyOrder("2", "258");
  }

  @Test
  void anOlderBufferIsRolledBack() {
    ByteBuffer bytes = ByteBuffer.allocateDirect(4);
    Scenario add = () -> bytes.putInt(0, bytes.getInt(0) + 1);
    assertThat(
            outcomes(
                () -> {
                  together(add, add);
                  Heddle.observe(bytes.getInt(0));
                }))
        .containsExactlyInAnyOrder("1", "2");
    assertThat(bytes.getInt(0)).isZero();
  }

  @Test
  void aDirectBufferBuffersItsStores() {
    buffersStores(() -> over(ByteBuffer.allocateDirect(8)));
  }

  @Test
  void aHeapBufferBuffersItsStores() {
    buffersStores(() -> over(ByteBuffer.allocate(8)));
  }

  @Test
  void anAddressCanBeRacedOnAndFreed() throws Exception {
    Field theUnsafe = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
    theUnsafe.setAccessible(true);
    var unsafe = (sun.misc.Unsafe) theUnsafe.get(null);
    assertThat(
            verified(
                    () -> {
                      long address = unsafe.reallocateMemory(unsafe.allocateMemory(4), 8);
                      unsafe.setMemory(address, 8, (byte) 0);
                      Scenario add = () -> unsafe.putInt(address, unsafe.getInt(address) + 1);
                      together(add, add);
                      Heddle.observe(unsafe.getInt(address));
                      unsafe.freeMemory(address);
                    })
                .outcomes())
        .isEqualTo(Map.of("1", 2L, "2", 2L));
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_22)
  void aSegmentBuffersItsStores() {
    buffersStores(() -> over(segment(call("Arena", "ofAuto", null))));
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_22)
  void aSegmentMeetsItsBufferAndCanBeClosed() {
    assertThat(
            outcomes(
                () -> {
                  try (var arena = (AutoCloseable) call("Arena", "ofShared", null)) {
                    Object segment = segment(arena);
                    var bytes = (ByteBuffer) call("MemorySegment", "asByteBuffer", segment);
                    together(
                        () ->
                            foreign("MemorySegment")
                                .getMethod("fill", byte.class)
                                .invoke(segment, (byte) 1),
                        () -> Heddle.observe(bytes.get(3)));
                  }
                }))
        .containsExactlyInAnyOrder("0", "1");
  }

  private static void buffersStores(Callable<Memory> allocator) {
    Scenario program =
        () -> {
          Memory memory = allocator.call();
          Box seen = new Box();
          together(
              () -> {
                memory.put(0, 1);
                seen.plain = memory.get(4);
              },
              () -> {
                memory.put(4, 1);
                seen.wide = memory.get(0);
              });
          Heddle.observe(seen.plain + seen.wide);
        };
    assertThat(outcomes(program)).containsExactlyInAnyOrder("1", "2");
    assertThat(outcomes(options().withMemoryModel(MemoryModel.TSO), program))
        .containsExactlyInAnyOrder("0", "1", "2");
  }

  private static Memory over(ByteBuffer bytes) {
    return new Memory() {
      @Override
      public int get(int offset) {
        return bytes.getInt(offset);
      }

      @Override
      public void put(int offset, int value) {
        bytes.putInt(offset, value);
      }
    };
  }

  private static Memory over(Object segment) throws Exception {
    Object layout = foreign("ValueLayout").getField("JAVA_INT").get(null);
    Method get =
        foreign("MemorySegment").getMethod("get", foreign("ValueLayout$OfInt"), long.class);
    Method set =
        foreign("MemorySegment")
            .getMethod("set", foreign("ValueLayout$OfInt"), long.class, int.class);
    return new Memory() {
      @Override
      public int get(int offset) throws Exception {
        return (int) get.invoke(segment, layout, offset);
      }

      @Override
      public void put(int offset, int value) throws Exception {
        set.invoke(segment, layout, offset, value);
      }
    };
  }

  private static Object segment(Object arena) throws Exception {
    return foreign("Arena").getMethod("allocate", long.class).invoke(arena, 8);
  }

  private static Object call(String type, String method, Object receiver) throws Exception {
    return foreign(type).getMethod(method).invoke(receiver);
  }

  /** By name, since the tests are compiled for Java 17. */
  private static Class<?> foreign(String name) throws ClassNotFoundException {
    return Class.forName("java.lang.foreign." + name);
  }
}
