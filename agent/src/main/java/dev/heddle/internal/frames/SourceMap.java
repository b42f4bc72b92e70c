package dev.heddle.internal.frames;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * The source map (JSR 45) of a Kotlin class. Inlined code gets line numbers past the end of its
 * file. One stratum of the map leads from those to the inlined function, and another to its call.
 */
final class SourceMap {
  static final SourceMap NONE = new SourceMap("");

  /** The class is the one that was compiled from the file, by its internal name. */
  record Line(String file, String className, int number) {}

  private static final String INLINED = "Kotlin";
  private static final String CALLS = "KotlinDebug";
  private static final Pattern FILE = Pattern.compile("\\+ (\\d+) (.+)");
  private static final Pattern LINES =
      Pattern.compile("(\\d{1,9})(?:#(\\d+))?(?:,(\\d{1,9}))?:(\\d{1,9})(?:,(\\d{1,9}))?");

  /** Each of so many lines of the source has {@code spread} numbers, from {@code start} on. */
  private record Range(String stratum, Line first, int count, int start, int spread) {}

  private final List<Range> ranges = new ArrayList<>();

  SourceMap(String text) {
    Map<String, Line> files = new HashMap<>();
    String stratum = "";
    String file = "";
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      Matcher named = FILE.matcher(line);
      Matcher range = LINES.matcher(line);
      if (line.startsWith("*S ")) {
        stratum = line.substring(3);
        files.clear();
      } else if (named.matches() && lines.hasNext()) {
        files.put(named.group(1), new Line(named.group(2), lines.next(), 0));
      } else if (range.matches()) {
        file = range.group(2) == null ? file : range.group(2);
        add(stratum, files.get(file), range);
      }
    }
  }

  static SourceMap of(byte[] classFile) {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, ClassReader.SKIP_CODE);
    return node.sourceDebug == null ? NONE : new SourceMap(node.sourceDebug);
  }

  /** Where the code with this number was written. */
  @Nullable Line written(int number) {
    return find(INLINED, number);
  }

  /** The call that it was inlined into, if it was. */
  @Nullable Line called(int number) {
    return find(CALLS, number);
  }

  private void add(String stratum, @Nullable Line file, Matcher range) {
    if (file != null) {
      Line first = new Line(file.file, file.className, number(range, 1));
      ranges.add(new Range(stratum, first, number(range, 3), number(range, 4), number(range, 5)));
    }
  }

  private static int number(Matcher range, int group) {
    return range.group(group) == null ? 1 : Integer.parseInt(range.group(group));
  }

  private @Nullable Line find(String stratum, int number) {
    for (Range range : ranges) {
      int past = number - range.start;
      if (range.stratum.equals(stratum) && past >= 0 && past < (long) range.count * range.spread) {
        Line first = range.first;
        return new Line(first.file, first.className, first.number + past / range.spread);
      }
    }
    return null;
  }
}
