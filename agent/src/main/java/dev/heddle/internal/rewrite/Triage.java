package dev.heddle.internal.rewrite;

import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Treatment;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Picks the methods that may need rewriting from the raw class file, which is much cheaper than
 * parsing them. Most of the JDK's need none. An operand may be taken for an instruction; that only
 * costs a closer look.
 */
final class Triage {
  private static final int METHOD_REFERENCE = 10;
  private static final int INTERFACE_METHOD_REFERENCE = 11;
  private static final int CODE_HEADER = 14;

  private final ClassReader reader;
  private final Policy policy;
  private final ClassPolicy rules;
  private final char[] buffer;
  private final boolean opaque;

  /** By the constant of a class: 0 if not known yet, 1 if it is explored, otherwise -1. */
  private final byte[] explored;

  Triage(ClassReader reader, Policy policy, boolean inJdk) {
    this.reader = reader;
    this.policy = policy;
    this.rules = policy.of(reader.getClassName());
    this.buffer = new char[reader.getMaxStringLength()];
    this.explored = new byte[reader.getItemCount()];
    String parent = reader.getSuperName();
    this.opaque =
        (rules.treatment(inJdk) == Treatment.OPAQUE || rules.treatment(inJdk) == Treatment.VALUE)
            && (parent == null || !isExplored(parent));
  }

  /**
   * For each method in order, whether it is a candidate.
   *
   * @param initialised whether the class's initialiser has run, and so can be left alone
   */
  boolean[] candidates(boolean initialised) {
    int at = reader.header + 6;
    at += 2 + 2 * reader.readUnsignedShort(at);
    int fields = reader.readUnsignedShort(at);
    for (at += 2; fields > 0; fields--) {
      at = skipAttributes(at + 6);
    }
    boolean[] candidates = new boolean[reader.readUnsignedShort(at)];
    at += 2;
    for (int i = 0; i < candidates.length; i++) {
      candidates[i] = isCandidate(at, initialised);
      at = skipAttributes(at + 6);
    }
    return candidates;
  }

  /** Whether the class calls {@code wait}, {@code notify} or {@code notifyAll} anywhere. */
  static boolean namesWait(ClassReader reader) {
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int constant = 1; constant < reader.getItemCount(); constant++) {
      int item = reader.getItem(constant);
      if (item != 0 && reader.readByte(item - 1) == METHOD_REFERENCE) {
        String name = reader.readUTF8(reader.getItem(reader.readUnsignedShort(item + 2)), buffer);
        if (name.equals("wait") || name.equals("notify") || name.equals("notifyAll")) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isCandidate(int method, boolean initialised) {
    int code = method + 8;
    int attributes = reader.readUnsignedShort(method + 6);
    for (; attributes > 0 && !reader.readUTF8(code, buffer).equals("Code"); attributes--) {
      code += 6 + reader.readInt(code + 2);
    }
    if (attributes == 0) {
      return false;
    }
    String name = reader.readUTF8(method + 2, buffer);
    if (name.equals("<clinit>")) {
      return !initialised;
    }
    return !opaque
        || (reader.readUnsignedShort(method) & Opcodes.ACC_SYNCHRONIZED) != 0
        || rules.namesMember(name)
        || locksOrCallsExplored(code + CODE_HEADER, reader.readInt(code + CODE_HEADER - 4));
  }

  private boolean locksOrCallsExplored(int start, int length) {
    for (int at = start; at < start + length - 2; at++) {
      int opcode = reader.readByte(at);
      boolean calls = opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEINTERFACE;
      if (opcode == Opcodes.MONITORENTER
          || (calls && isExploredMethod(reader.readUnsignedShort(at + 1)))) {
        return true;
      }
    }
    return false;
  }

  private boolean isExploredMethod(int constant) {
    int item = constant < explored.length ? reader.getItem(constant) : 0;
    int tag = item == 0 ? 0 : reader.readByte(item - 1);
    if (tag != METHOD_REFERENCE && tag != INTERFACE_METHOD_REFERENCE) {
      return false;
    }
    int owner = reader.readUnsignedShort(item);
    if (explored[owner] == 0) {
      explored[owner] = (byte) (isExplored(reader.readClass(item, buffer)) ? 1 : -1);
    }
    return explored[owner] > 0;
  }

  private boolean isExplored(String className) {
    return Policy.looksLikeJdk(className) && policy.guess(className).isExplored();
  }

  private int skipAttributes(int start) {
    int at = start + 2;
    for (int count = reader.readUnsignedShort(start); count > 0; count--) {
      at += 6 + reader.readInt(at + 2);
    }
    return at;
  }
}
