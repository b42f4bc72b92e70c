package dev.heddle.internal.config;

import java.util.List;
import jdk.internal.misc.VM;

/** The options that this JVM was started with. */
public final class JvmArguments {
  private JvmArguments() {}

  public static List<String> get() {
    String[] arguments = VM.getRuntimeArguments();
    return arguments == null ? List.of() : List.of(arguments);
  }
}
