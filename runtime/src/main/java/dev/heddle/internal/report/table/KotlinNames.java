package dev.heddle.internal.report.table;

import java.util.regex.Pattern;

/** Undoes what Kotlin's compiler makes of names and results. No name from Java looks like these. */
final class KotlinNames {
  /** The class that holds a file's functions, which the source does not name. */
  private static final Pattern FILE_CLASS = Pattern.compile("^\\w+Kt\\.");

  private static final Pattern SUFFIX = Pattern.compile("(-[\\w-]+)?(\\$default|\\$suspendImpl)?$");

  private KotlinNames() {}

  /** From "BuildersKt.launch$default" comes "launch". */
  static String method(String name) {
    return SUFFIX
        .matcher(FILE_CLASS.matcher(name).replaceFirst(""))
        .replaceFirst("")
        .replace("$DefaultImpls.", ".");
  }

  static String field(String name) {
    return name.replace("$volatile", "");
  }

  /** With assertions on, a thread is named after the coroutine that it last ran. */
  static String thread(String name) {
    return name.replaceFirst(" @[^@]*#\\d+$", "");
  }

  static boolean isNoValue(String result) {
    return result.startsWith("Unit#");
  }

  static boolean suspends(String result) {
    return result.equals("COROUTINE_SUSPENDED");
  }
}
