package dev.heddle.internal.report.source;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What a class file says about its source: the file's name, and the lines that have code. */
final class CompiledClass {
  private static final int MAGIC = 0xCAFEBABE;

  /** With slashes, as "com/acme/Bank$Account". */
  final String name;

  final BitSet lines = new BitSet();

  private String sourceFile = "";

  CompiledClass(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    if (in.readInt() != MAGIC) {
      throw new IOException("Not a class file");
    }
    in.skipNBytes(4); // The version
    Map<Integer, String> texts = new HashMap<>();
    Map<Integer, Integer> classNames = new HashMap<>();
    readConstants(in, texts, classNames);
    in.skipNBytes(2); // The flags
    name = texts.getOrDefault(classNames.getOrDefault(in.readUnsignedShort(), 0), "");
    in.skipNBytes(2); // The superclass
    in.skipNBytes(2L * in.readUnsignedShort()); // The interfaces
    readMembers(in, texts); // The fields
    readMembers(in, texts); // The methods
    readAttributes(in, texts);
  }

  String sourceFile() {
    return sourceFile;
  }

  String packageName() {
    return name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.');
  }

  /** The tags are those of the JVM specification, section 4.4. */
  private static void readConstants(
      DataInputStream in, Map<Integer, String> texts, Map<Integer, Integer> classNames)
      throws IOException {
    int count = in.readUnsignedShort();
    for (int index = 1; index < count; index++) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7 -> classNames.put(index, in.readUnsignedShort());
        case 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
        case 5, 6 -> {
          in.skipNBytes(8);
          index++;
        }
        default -> throw new IOException("Unknown constant " + tag);
      }
    }
  }

  private void readMembers(DataInputStream in, Map<Integer, String> texts) throws IOException {
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      in.skipNBytes(6); // The flags, name and type
      readAttributes(in, texts);
    }
  }

  private void readAttributes(DataInputStream in, Map<Integer, String> texts) throws IOException {
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      String kind = texts.getOrDefault(in.readUnsignedShort(), "");
      long length = Integer.toUnsignedLong(in.readInt());
      switch (kind) {
        case "SourceFile" -> sourceFile = texts.getOrDefault(in.readUnsignedShort(), "");
        case "Code" -> {
          in.skipNBytes(4); // The sizes of the frame
          in.skipNBytes(in.readInt()); // The instructions
          in.skipNBytes(8L * in.readUnsignedShort()); // The handlers
          readAttributes(in, texts);
        }
        case "LineNumberTable" -> {
          for (int entries = in.readUnsignedShort(); entries > 0; entries--) {
            in.skipNBytes(2); // The instruction
            lines.set(in.readUnsignedShort());
          }
        }
        default -> in.skipNBytes(length);
      }
    }
  }
}
