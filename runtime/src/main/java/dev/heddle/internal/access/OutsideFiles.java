package dev.heddle.internal.access;

import dev.heddle.internal.heap.OpaqueSite;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Strand;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.util.Arrays;

/** Files as variables: calls that name one path conflict, and so do a folder and all below it. */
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
  static Tracked add(Strand strand, String name, OpaqueSite.FileUse use) {
    Execution execution = strand.execution;
    File file = normalised(new File(name).getAbsoluteFile());
    Tracked variable = variable(execution, file);
    if (!variable.lent) {
      boolean indifferent =
          use == OpaqueSite.FileUse.OVERWRITES || use == OpaqueSite.FileUse.FOLDERS;
      execution.residue.meetFile(file.getPath(), fingerprint(file), !indifferent);
      String[] entries = file.list();
      if (entries != null) {
        // Other processes may use the folder too.
        execution.residue.meetFile(file.getPath() + File.separator, entries.length, false);
      }
    }
    variable.lent = true;
    boolean writes = use != OpaqueSite.FileUse.LOOKS;
    Footprint.addState(strand, variable, writes);
    for (File folder = file.getParentFile(); folder != null; folder = folder.getParentFile()) {
      Footprint.addState(strand, variable(execution, folder), use == OpaqueSite.FileUse.FOLDERS);
    }
    if (writes && !Accesses.isHidden(strand, variable.layout().state)) {
      execution.assumptions.add(
          "indivisible", "Each call on a shared file is indivisible (no option tests that).");
    }
    return variable;
  }

  private static File normalised(File file) {
    try {
      return file.toPath().normalize().toFile();
    } catch (InvalidPathException forTheCallToRefuse) {
      return file;
    }
  }

  private static Tracked variable(Execution execution, File file) {
    return execution.heap.track(
        execution.files.computeIfAbsent(file.getPath(), path -> new NamedFile()));
  }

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
