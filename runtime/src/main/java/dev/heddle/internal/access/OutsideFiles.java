package dev.heddle.internal.access;

import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.util.Arrays;

/** Files as variables: calls that name one path conflict, and so do a folder and its entries. */
final class OutsideFiles {
  private static final int MOST_BYTES_COMPARED = 1 << 16;

  /** Stands for a path in traces. */
  private static final class NamedFile {}

  private OutsideFiles() {}

  static boolean isFile(Object object) {
    return object.getClass() == File.class
        || (object instanceof java.nio.file.Path path
            && object.getClass().getClassLoader() == null
            && path.getFileSystem() == FileSystems.getDefault());
  }

  /** Adds the file to the footprint of the call that is about to start. */
  static Tracked add(Strand strand, String name) {
    Execution execution = strand.execution;
    File file = new File(name).getAbsoluteFile();
    Tracked variable = variable(execution, file);
    if (!variable.lent) {
      variable.lent = true;
      execution.residue.meetFile(file.getPath(), fingerprint(file));
    }
    Footprint.addState(strand, variable, true);
    File folder = file.getParentFile();
    if (folder != null) {
      Footprint.addState(strand, variable(execution, folder), false);
    }
    return variable;
  }

  private static Tracked variable(Execution execution, File file) {
    return execution.heap.track(
        execution.files.computeIfAbsent(file.getPath(), path -> new NamedFile()));
  }

  /** A folder's entries are compared one by one, as the test names them: others use it too. */
  private static long fingerprint(File file) {
    if (!file.isFile()) {
      return file.exists() ? -1 : -2;
    }
    long length = file.length();
    if (length == 0 || length > MOST_BYTES_COMPARED) {
      return length;
    }
    try (InputStream in = new FileInputStream(file)) {
      return length << Integer.SIZE ^ Arrays.hashCode(in.readAllBytes());
    } catch (IOException unreadable) {
      return length;
    }
  }
}
