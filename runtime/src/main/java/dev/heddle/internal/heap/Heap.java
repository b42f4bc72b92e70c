package dev.heddle.internal.heap;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.heap.layout.IdentityStamp;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.Scratch;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The objects and cells of the current execution, and the means to undo its writes. */
public final class Heap implements State {

  @Lasting public static final Tracked NOBODY = new Tracked();

  private static final int MAX_NAMED = 100_000;

  public final Blocks blocks = new Blocks();
  public final OrderLog order = new OrderLog();

  /** Whether a thread has been started or a choice made, so that executions may differ by now. */
  private boolean branched;

  /** How many objects there were by then, if states are merged. */
  private int prelude;

  @Lasting private @Nullable Consumer<Cell> writeListener;

  @Lasting private @Nullable Consumer<Cell> useListener;
  @Scratch private long stamps;

  final ObjectTable objects = new ObjectTable();
  private final CellTable cells = new CellTable();
  private final List<Cell> dirty = new PlainList<>();

  /** The old objects that are known to last, and so have names of their own. */
  @Lasting private final Map<Object, Long> named = new IdentityHashMap<>();

  @Scratch private final SavedValue scratch = new SavedValue();
  private long arrayBytes;

  /** Forgets the last execution. */
  @Override
  public void reset() {
    cells.reset();
    objects.reset();
    dirty.clear();
    blocks.reset();
    order.reset();
    prelude = 0;
    arrayBytes = 0;
    branched = false;
  }

  /** The listener hears of each write from now on, before it is made. */
  public void onWrite(Consumer<Cell> listener) {
    writeListener = listener;
  }

  /** The listener hears of each field or element when an execution first touches it. */
  public void onFirstUse(Consumer<Cell> listener) {
    useListener = listener;
  }

  /**
   * Notes that a thread has been started or a choice made. Where states are merged, the objects so
   * far become the <em>prelude</em>: every execution has them alike, so only changes to them count.
   */
  public void branch(boolean merges) {
    for (; merges && !branched && prelude < objects.size(); prelude++) {
      // All later threads know of these accesses.
      objects.get(prelude).soleWrite = objects.get(prelude).soleRead = 0;
    }
    branched = true;
  }

  public int preludeSize() {
    return prelude;
  }

  public boolean hasBranched() {
    return branched;
  }

  /** A number that no {@link Cell#stamp} holds. */
  public long newStamp() {
    return ++stamps;
  }

  /** Roughly the memory that the execution keeps alive, in bytes. */
  public long footprint() {
    return arrayBytes + 128L * objects.size() + 256L * cells.size();
  }

  public @Nullable Tracked find(Object object) {
    return objects.find(object);
  }

  /** An object that was not seen being made counts as older than the execution. */
  public Tracked track(Object object) {
    Tracked tracked = objects.find(object);
    return tracked != null ? tracked : objects.add(object);
  }

  /** Registers a new object, unless that has been done. */
  public @Nullable Tracked made(Object object, int maker, int serial, long name) {
    IdentityStamp.stamp(object, name);
    if (objects.find(object) != null) {
      return null;
    }
    Tracked tracked = objects.add(object);
    tracked.maker = maker;
    tracked.serial = serial;
    tracked.name = name;
    return tracked;
  }

  public void madeArray(Tracked array, int length, @Nullable LocationFamily elements) {
    array.elements = elements;
    arrayBytes += (long) length << array.layout().elementShift;
  }

  public @Nullable Cell findCell(Tracked object, long offset) {
    return cells.find(object, offset);
  }

  /** Runs none of the JDK's code, so hooks may call it on any thread. */
  public @Nullable Cell findElement(Tracked array, int index) {
    Layout layout = array.layout;
    return layout == null ? null : cells.find(array, layout.offsetOf(index));
  }

  public Cell cell(Tracked object, long offset, int width, LocationFamily family) {
    Cell cell = cells.find(object, offset);
    if (cell == null) {
      cell = cells.add(object, offset, width, family);
      if (useListener != null) {
        useListener.accept(cell);
      }
    }
    return cell;
  }

  /** A variable of a modelled primitive, which starts at 0. */
  public Cell modelCell(Tracked object, int variable) {
    Cell cell = cells.find(object, ~variable);
    return cell != null ? cell : cells.add(object, ~variable, Long.BYTES, null);
  }

  /**
   * A name for the cell that is the same in every execution. An object that seems old may have been
   * made unseen, anew each time, so it goes by its class unless it is known to last.
   */
  public long nameOf(Cell cell) {
    if (cell.offset == Cell.STATE) {
      // Which member of a family stands for it may depend on the schedule.
      return Cell.STATE;
    }
    long start = cell.object.reference instanceof Block block ? block.start : 0;
    return Raw.mix(nameOf(cell.object)) + cell.offset - start;
  }

  public long nameOf(Tracked object) {
    if (object.isFresh()) {
      return object.name;
    }
    Object reference = object.reference();
    if (reference instanceof Class<?> type) {
      return ~Layout.of(type).name;
    }
    Long own = named.isEmpty() ? null : named.get(reference);
    return own != null ? own : object.layout().name;
  }

  /**
   * Gives this execution's old objects names of their own. That changes names, so searches restart.
   */
  public boolean nameOldObjects() {
    boolean news = false;
    for (int i = 0; i < objects.size() && named.size() < MAX_NAMED; i++) {
      Tracked object = objects.get(i);
      if (!object.isFresh() && object.lastCell >= 0 && !(object.reference instanceof Class)) {
        news |=
            named.putIfAbsent(object.reference(), (long) System.identityHashCode(object.reference))
                == null;
      }
    }
    return news;
  }

  /**
   * As {@link #nameOldObjects}, for just those that took part in steps, and with names that are the
   * same in every JVM that takes those steps.
   */
  public boolean nameOldObjectsByTheirSteps() {
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      if (cell.location >= 0
          && !cell.object.isFresh()
          && !(cell.object.reference instanceof Class)) {
        named.merge(cell.object.reference(), Raw.mix(cell.location + 1L), Long::sum);
      }
    }
    return !named.isEmpty();
  }

  /** Returns whether any old object had a name of its own. */
  public boolean forgetNames() {
    boolean any = !named.isEmpty();
    named.clear();
    return any;
  }

  /** What the running thread sees in the cell, with references as numbers. */
  public long view(Cell cell) {
    if (cell.isModel()) {
      return cell.modelValue;
    } else if (cell.isGone()) {
      return 0;
    }
    return cell.width == Raw.REFERENCE
        ? numberOf(Raw.UNSAFE.getReference(cell.base(), cell.offset))
        : Raw.bits(cell.base(), cell.offset, cell.width);
  }

  /** What memory holds, whatever the running thread has buffered. */
  public long memory(Cell cell) {
    if (cell.masks == 0) {
      return view(cell);
    }
    return cell.width == Raw.REFERENCE ? numberOf(cell.masked.reference()) : cell.masked.bits();
  }

  public long numberOf(@Nullable Object reference) {
    return reference == null ? 0 : track(reference).index + 1;
  }

  /** To be called before each write. */
  public void preserve(Cell cell) {
    cell.object.written = true;
    cell.writtenLate |= branched;
    cell.object.writtenLate |= branched;
    if (writeListener != null) {
      writeListener.accept(cell);
    }
    if (!cell.dirty && !cell.object.isFresh() && !cell.isModel()) {
      cell.dirty = true;
      cell.original.load(cell);
      dirty.add(cell);
    }
  }

  /** Undoes the execution's writes to older objects; a second call redoes them. */
  public void swap() {
    for (int i = 0; i < dirty.size(); i++) {
      Cell cell = dirty.get(i);
      scratch.load(cell);
      cell.original.store(cell);
      cell.original.copy(scratch);
    }
  }

  /** A digest of the values that a rollback would overwrite. */
  public long digestOfWrites() {
    long digest = 0;
    for (int i = 0; i < dirty.size(); i++) {
      digest = Raw.mix(digest + view(dirty.get(i))) + 1;
    }
    return digest;
  }

  /** Exempts the writes so far from the rollback. */
  public void keepWrites() {
    for (int i = 0; i < dirty.size(); i++) {
      dirty.get(i).original.load(dirty.get(i));
    }
  }

  /**
   * Undoes the writes to an object now, or to one of its cells. Returns whether that changed any.
   */
  public boolean rollBack(Tracked object, @Nullable Cell only) {
    boolean changed = false;
    for (int i = dirty.size() - 1; i >= 0; i--) {
      Cell cell = dirty.get(i);
      if (cell.object == object && (only == null || cell == only)) {
        long before = view(cell);
        cell.original.store(cell);
        cell.dirty = false;
        dirty.remove(i);
        changed |= view(cell) != before;
      }
    }
    return changed;
  }

  public void rollBack() {
    swap();
    dirty.clear();
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor
        .reference(cells)
        .reference(objects)
        .reference(blocks)
        .history(dirty)
        .history(arrayBytes)
        .history(branched)
        .history(prelude)
        .history(order);
  }

  /** Whether no other object has this one's name. */
  public boolean hasOwnName(Tracked object) {
    return object.isFresh()
        || object.reference() instanceof Class
        || named.containsKey(object.reference());
  }

  public int objectCount() {
    return objects.size();
  }

  public Tracked objectAt(int index) {
    return objects.get(index);
  }

  public int cellCount() {
    return cells.size();
  }

  public Cell cellAt(int index) {
    return cells.get(index);
  }
}
