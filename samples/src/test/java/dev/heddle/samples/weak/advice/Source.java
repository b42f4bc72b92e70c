package dev.heddle.samples.weak.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program's source, edited as a reader of the advice would. Lines keep their numbers. */
final class Source {
  private static final String HANDLE = "java.lang.invoke.VarHandle";
  private static final Pattern FIELD = Pattern.compile("Make the field \\S*\\.(\\w+) volatile");
  private static final Pattern LINE = Pattern.compile("\\.java:(\\d+)");

  private Source() {}

  static String withFixes(Class<?> program, List<String> fixes) throws IOException {
    Path file = Path.of("src/test/java", program.getName().replace('.', '/') + ".java");
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    for (String fix : fixes) {
      List<String> before = List.copyOf(lines);
      apply(fix, lines);
      assertThat(lines).as("the source after: %s", fix).isNotEqualTo(before);
    }
    return String.join("\n", lines);
  }

  private static void apply(String fix, List<String> lines) {
    Matcher field = FIELD.matcher(fix);
    if (field.find()) {
      String declaration = "^( +(?:private )?)(\\w+ " + field.group(1) + ";)";
      lines.replaceAll(line -> line.replaceFirst(declaration, "$1volatile $2"));
      return;
    }
    Matcher at = LINE.matcher(fix);
    assertThat(at.find()).as("a source line in: %s", fix).isTrue();
    int index = Integer.parseInt(at.group(1)) - 1;
    lines.set(index, edit(fix, lines.get(index)));
  }

  private static String edit(String fix, String line) {
    if (fix.contains("releaseFence() before")) {
      return HANDLE + ".releaseFence();" + line;
    } else if (fix.contains("fullFence() after")) {
      return line + HANDLE + ".fullFence();";
    } else if (fix.contains("setRelease")) {
      return line.replace("setPlain", "setRelease");
    }
    throw new AssertionError("No edit is known for: " + fix);
  }
}
