package dev.heddle.internal.report.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The classes of one folder or jar. What cannot be read is passed over, as the JVM would. */
final class ClassPathEntry {
  private static final String CLASS = ".class";
  private static final int MAX_READ_WHOLE = 10_000;
  private static final int MAX_CLASS_BYTES = 8 << 20;

  final Path path;

  private final boolean isFolder;
  private final List<String> filesOfFolder = new ArrayList<>();
  private boolean complete = true;
  private @Nullable List<CompiledClass> all;

  /** Looks at no more than {@code maxFiles} of a folder's files and folders. */
  ClassPathEntry(Path path, int maxFiles) {
    this.path = path;
    this.isFolder = Files.isDirectory(path);
    if (isFolder) {
      listFolder(maxFiles);
    }
  }

  /** False for a folder that is too large to list. */
  boolean isComplete() {
    return complete;
  }

  /**
   * At least the classes that are named after these files. A class need not be, as in Kotlin, so
   * the project's own entries give all their classes, unless there are very many.
   */
  List<CompiledClass> classes(Set<String> stems) {
    if (all == null && isSmallAndOwn()) {
      all = read(file -> true);
    }
    return all != null ? all : read(file -> isNamedAfter(file, stems));
  }

  private boolean isSmallAndOwn() {
    if (isFolder) {
      return filesOfFolder.size() <= MAX_READ_WHOLE;
    } else if (!SourceFolders.isBuiltJar(path)) {
      return false;
    }
    try (ZipFile jar = new ZipFile(path.toFile())) {
      return jar.size() <= MAX_READ_WHOLE;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static boolean isNamedAfter(String file, Set<String> stems) {
    int start = file.lastIndexOf('/') + 1;
    int nested = file.indexOf('$', start);
    String outer = file.substring(start, nested < 0 ? file.length() - CLASS.length() : nested);
    return stems.contains(outer)
        || (outer.endsWith("Kt") && stems.contains(outer.substring(0, outer.length() - 2)));
  }

  private List<CompiledClass> read(Predicate<String> wanted) {
    List<CompiledClass> classes = new ArrayList<>();
    if (isFolder) {
      for (String file : filesOfFolder.stream().filter(wanted).toList()) {
        add(classes, file, () -> Files.newInputStream(path.resolve(file)));
      }
    } else if (Files.isRegularFile(path)) {
      try (ZipFile jar = new ZipFile(path.toFile())) {
        Predicate<ZipEntry> isWanted =
            entry -> entry.getName().endsWith(CLASS) && wanted.test(entry.getName());
        for (ZipEntry entry : jar.stream().filter(isWanted).toList()) {
          add(classes, entry.getName(), () -> jar.getInputStream(entry));
        }
      } catch (IOException | IllegalArgumentException notAJar) {
        // No class comes from it.
      }
    }
    return classes;
  }

  private static void add(List<CompiledClass> classes, String file, Content content) {
    try (InputStream in = content.open()) {
      CompiledClass type = new CompiledClass(in.readNBytes(MAX_CLASS_BYTES));
      if (file.equals(type.name + CLASS)) {
        classes.add(type);
      }
    } catch (IOException damaged) {
      // No step was taken in it.
    }
  }

  private void listFolder(int maxFiles) {
    SimpleFileVisitor<Path> lister =
        new SimpleFileVisitor<>() {
          private int seen;

          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            // No package has a dot in a part of its name, as .git has.
            boolean noPackage = !folder.equals(path) && nameOf(folder).contains(".");
            return noPackage ? FileVisitResult.SKIP_SUBTREE : count();
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && nameOf(file).endsWith(CLASS)) {
              filesOfFolder.add(path.relativize(file).toString().replace('\\', '/'));
            }
            return count();
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return count();
          }

          private FileVisitResult count() {
            complete = ++seen <= maxFiles;
            return complete ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
          }
        };
    try {
      Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, lister);
    } catch (IOException e) {
      complete = false;
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private interface Content {
    InputStream open() throws IOException;
  }
}
