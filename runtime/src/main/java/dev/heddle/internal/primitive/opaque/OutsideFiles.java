package dev.heddle.internal.primitive.opaque;

import dev.heddle.internal.caveat.Assumptions;
import dev.heddle.internal.caveat.Residue;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.StoredNames;
import dev.heddle.internal.heap.site.OpaqueSite;
import dev.heddle.internal.primitive.access.Accesses;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Files as variables: calls that name one path conflict, and so do a folder and all below it. */
public final class OutsideFiles implements State {
  public static final Feature<OutsideFiles> KEY = Feature.of(OutsideFiles.class);

  private static final int MOST_BYTES_COMPARED = 1 << 16;

  /** Stands for a path in traces. */
  private static final class NamedFile {
    static {
      StoredNames.keep(NamedFile.class, "access.OutsideFiles$NamedFile");
    }
  }

  /** An object for each path that the execution has named. */
  private final Map<String, Object> variables = new HashMap<>();

  static boolean isFile(Object object) {
    return object.getClass() == File.class
        || (object instanceof java.nio.file.Path path
            && object.getClass().getClassLoader() == null
            && path.getFileSystem() == FileSystems.getDefault());
  }

  /** Adds the file to the footprint of the call that is about to start. */
  static Tracked add(Strand strand, String name, OpaqueSite.FileUse use) {
    File file = normalised(new File(name).getAbsoluteFile());
    Tracked variable = variable(strand, file);
    if (!variable.lent) {
      boolean indifferent =
          use == OpaqueSite.FileUse.OVERWRITES || use == OpaqueSite.FileUse.FOLDERS;
      Residue.of(strand).meetFile(file.getPath(), fingerprint(file), !indifferent);
      String[] entries = file.list();
      if (entries != null) {
        // Other processes may use the folder too.
        Residue.of(strand).meetFile(file.getPath() + File.separator, entries.length, false);
      }
    }
    variable.lent = true;
    boolean writes = use != OpaqueSite.FileUse.LOOKS;
    if (writes) {
      Residue.of(strand).useExclusively("changes the file " + file);
    }
    Footprint.addState(strand, variable, writes);
    for (File folder = file.getParentFile(); folder != null; folder = folder.getParentFile()) {
      Footprint.addState(strand, variable(strand, folder), use == OpaqueSite.FileUse.FOLDERS);
    }
    if (writes && !Accesses.isHidden(strand, variable.layout().state)) {
      Assumptions.of(strand)
          .add("indivisible", "Each call on a shared file is indivisible (no option tests that).");
    }
    return variable;
  }

  @Override
  public void reset() {
    if (!variables.isEmpty()) {
      variables.clear();
    }
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    new TreeMap<>(variables)
        .forEach((path, variable) -> visitor.reference(path).reference(variable));
  }

  private static File normalised(File file) {
    try {
      return file.toPath().normalize().toFile();
    } catch (InvalidPathException forTheCallToRefuse) {
      return file;
    }
  }

  private static Tracked variable(Strand strand, File file) {
    return strand.heap.track(
        strand.shared(KEY).variables.computeIfAbsent(file.getPath(), path -> new NamedFile()));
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
