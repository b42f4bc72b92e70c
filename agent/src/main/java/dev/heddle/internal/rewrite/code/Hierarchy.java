package dev.heddle.internal.rewrite.code;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Answers questions about other classes from their class files, so that none is loaded. */
public final class Hierarchy {
  private Hierarchy() {}

  /** The class's members without their code, or null if its file cannot be found. */
  public static @Nullable ClassNode outline(@Nullable ClassLoader loader, String name) {
    try (InputStream in = open(loader, name + ".class")) {
      if (in == null) {
        return null;
      }
      ClassNode node = new ClassNode();
      new ClassReader(in.readAllBytes()).accept(node, ClassReader.SKIP_CODE);
      return node;
    } catch (IOException e) {
      return null;
    }
  }

  /** The class that declares a method, as far as can be told. */
  public static String declarer(Target target, String owner, String method, String descriptor) {
    String name = owner;
    while (!name.equals(Code.OBJECT)) {
      ClassNode node = name.equals(target.node.name) ? target.node : target.outline(name);
      if (node == null || node.superName == null) {
        return name;
      }
      for (MethodNode declared : node.methods) {
        if (declared.name.equals(method) && declared.desc.equals(descriptor)) {
          return name;
        }
      }
      name = node.superName;
    }
    return name;
  }

  /**
   * A loader finds a file by its URL, and the classes for that could be the very ones that are
   * loading.
   */
  private static @Nullable InputStream open(@Nullable ClassLoader loader, String file)
      throws IOException {
    InputStream base = loader == null ? Object.class.getModule().getResourceAsStream(file) : null;
    ClassLoader source = loader != null ? loader : ClassLoader.getPlatformClassLoader();
    return base != null ? base : source.getResourceAsStream(file);
  }
}
