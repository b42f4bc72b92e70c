package dev.heddle.internal.report.source;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the lines behind citations such as "File.java:12". These name no package, so the class path
 * decides: a line is found only if one package has code there, and one text fits its classes.
 */
public final class SourceFinder {
  private static final int MAX_FILES_OF_A_FOLDER = 200_000;

  private final Path workingFolder;
  private final int maxFiles;
  private final Map<Path, ClassPathEntry> entries = new HashMap<>();

  public SourceFinder(Path workingFolder) {
    this(workingFolder, MAX_FILES_OF_A_FOLDER);
  }

  SourceFinder(Path workingFolder, int maxFiles) {
    this.workingFolder = workingFolder.toAbsolutePath().normalize();
    this.maxFiles = maxFiles;
  }

  /** The excerpts that can be found, in the order of the citations. */
  public List<Excerpt> find(List<String> cited, List<String> classPath, String testClass) {
    List<Citation> citations = cited.stream().flatMap(at -> Citation.parse(at).stream()).toList();
    try {
      List<ClassPathEntry> path = classPath.stream().map(this::entry).toList();
      if (!path.stream().allMatch(ClassPathEntry::isComplete)) {
        // The file that is meant may be among those that were not seen.
        return List.of();
      }
      Map<Origin, BitSet> code = codeByOrigin(path, citations);
      Map<Origin, Optional<SourceText>> texts = new HashMap<>();
      List<Excerpt> excerpts = new ArrayList<>();
      for (Citation citation : citations) {
        originOf(citation, code, testClass)
            .flatMap(found -> texts.computeIfAbsent(found, origin -> textOf(origin, code)))
            .flatMap(text -> text.excerpt(citation))
            .ifPresent(excerpts::add);
      }
      return excerpts;
    } catch (InvalidPathException unspeakableHere) {
      return List.of();
    }
  }

  private ClassPathEntry entry(String name) {
    return entries.computeIfAbsent(
        workingFolder.resolve(name).normalize(), path -> new ClassPathEntry(path, maxFiles));
  }

  /** The lines that have code, for each compiled file with one of the cited names. */
  private static Map<Origin, BitSet> codeByOrigin(
      List<ClassPathEntry> path, List<Citation> citations) {
    Set<String> names = citations.stream().map(Citation::fileName).collect(Collectors.toSet());
    Set<String> stems = citations.stream().map(Citation::stem).collect(Collectors.toSet());
    Set<String> loadable = new HashSet<>();
    Map<Origin, BitSet> code = new HashMap<>();
    for (ClassPathEntry entry : path) {
      for (CompiledClass type : entry.classes(stems)) {
        if (names.contains(type.sourceFile()) && loadable.add(type.name)) {
          Origin origin = new Origin(entry.path, type.packageName(), type.sourceFile());
          code.computeIfAbsent(origin, unused -> new BitSet()).or(type.lines);
        }
      }
    }
    return code;
  }

  /** Among namesakes, only the test's own file is known to have run. */
  private static Optional<Origin> originOf(
      Citation citation, Map<Origin, BitSet> code, String testClass) {
    List<Origin> origins =
        code.entrySet().stream()
            .filter(each -> each.getKey().fileName().equals(citation.fileName()))
            .filter(each -> each.getValue().get(citation.line()))
            .map(Map.Entry::getKey)
            .toList();
    if (origins.size() > 1) {
      String test = testClass.replaceFirst("\\$.*", "");
      origins =
          origins.stream().filter(origin -> test.equals(origin.qualify(citation.stem()))).toList();
    }
    return origins.size() == 1 ? Optional.of(origins.get(0)) : Optional.empty();
  }

  private Optional<SourceText> textOf(Origin origin, Map<Origin, BitSet> code) {
    BitSet lines = code.getOrDefault(origin, new BitSet());
    List<SourceText> texts =
        SourceFolders.candidates(
                origin.entry(), workingFolder, origin.packageName(), origin.fileName())
            .stream()
            .flatMap(file -> SourceText.read(file).stream())
            .filter(text -> text.canYield(origin.packageName(), lines))
            .toList();
    boolean agree = texts.stream().map(SourceText::lines).distinct().count() == 1;
    return agree ? Optional.of(texts.get(0)) : Optional.empty();
  }

  /** A source file, as the class path knows it. */
  private record Origin(Path entry, String packageName, String fileName) {
    String qualify(String simpleName) {
      return packageName.isEmpty() ? simpleName : packageName + "." + simpleName;
    }
  }
}
