package dev.heddle.internal.machine;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.collect.RecyclingList;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.Scratch;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import org.jspecify.annotations.Nullable;

/**
 * The abstract machine: threads with a next operation, and their store buffers. It says which
 * actions are possible and records those taken. Thread 0 stands for the passing of time.
 */
public final class Machine implements State {
  private static final class Lane implements State {
    final Op op = new Op();
    final StoreBuffer buffer;
    int lastEvent;
    boolean announced;

    Lane(Buffering buffering) {
      buffer = new StoreBuffer(buffering);
    }

    @Override
    public void reset() {
      op.reset();
      buffer.reset();
      lastEvent = -1;
      announced = false;
    }

    @Override
    public void enumerate(StateVisitor visitor) {
      visitor
          .value(announced)
          .reference(announced ? op : null)
          .reference(buffer)
          .history(lastEvent);
    }
  }

  private static final int TIME = 0;

  @Lasting private final boolean buffersStores;
  private final Memory memory;
  private final Trace trace;
  private final RecyclingList<Lane> lanes;
  private final Ints threads = new Ints();
  @Scratch private final Access plainWrite = new Access();
  @Lasting private @Nullable MemoryViews views;
  private boolean viewsSettled;
  private int pendingStores;
  private int running;
  private boolean delayed;
  private boolean orderFixed;

  /** The last event whose place was fixed, or -1. */
  private int lastFixed;

  public Machine(Buffering buffering, Memory memory, Trace trace) {
    this.trace = trace;
    this.buffersStores = buffering.bound() > 0;
    this.memory = memory;
    this.lanes = new RecyclingList<>(() -> new Lane(buffering));
  }

  /** Replaces the one memory that all threads see. There must then be no store buffers. */
  public void use(MemoryViews newViews) {
    views = newViews;
  }

  public @Nullable MemoryViews views() {
    return views;
  }

  /** Actions that repeat the execution so far. */
  public long[] actions() {
    return views != null ? views.actions() : trace.actions();
  }

  @Override
  public void reset() {
    if (views != null) {
      views.reset();
    }
    viewsSettled = true;
    trace.reset();
    lanes.clear();
    threads.clear();
    pendingStores = 0;
    delayed = orderFixed = false;
    lastFixed = -1;
    running = TIME;
    lane(TIME);
  }

  public Trace trace() {
    return trace;
  }

  /**
   * While this is on, each event causes all later ones, so a search of traces has no race to
   * reverse there. The steps are run in one order only, and a proof has to say so.
   */
  public void fixOrder(boolean fixed) {
    orderFixed = fixed;
    lastFixed = trace.length() - 1;
  }

  public boolean isOrderFixed() {
    return orderFixed;
  }

  public boolean buffersStores() {
    return buffersStores;
  }

  /** Adds a thread, whose first step follows the last step taken. Numbers start at 1. */
  public void spawn(int thread) {
    lane(thread).lastEvent = lanes.get(running).lastEvent;
    threads.add(thread);
    if (views != null) {
      views.spawned(thread, running);
    }
  }

  /** Removes a thread that has ended. */
  public void retire(int thread) {
    threads.removeAt(threads.indexOf(thread));
  }

  /** The threads that have not ended, in order of starting. */
  public Ints threads() {
    return threads;
  }

  /** The thread that took the last step. */
  public int running() {
    return running;
  }

  public Op op(int thread) {
    return lanes.get(thread).op;
  }

  /** Declares that the thread's operation is filled in. */
  public void announce(int thread) {
    lanes.get(thread).announced = true;
  }

  /** Orders the thread's buffered stores before its later ones. */
  public void barrier(int thread) {
    lanes.get(thread).buffer.barrier();
  }

  /** The number of the thread's latest buffered store. */
  public int lastStore(int thread) {
    return lanes.get(thread).buffer.last();
  }

  public boolean hasPendingStores() {
    return pendingStores > 0;
  }

  /** The first store after this pending one (or after 0) that may be flushed now, or 0. */
  public int nextFlushable(int thread, int after) {
    return lanes.get(thread).buffer.nextFlushable(after);
  }

  public boolean isBarrier(long flush) {
    return buffer(Action.thread(flush)).isBarrier(Action.store(flush));
  }

  public boolean canStep(int thread) {
    Lane lane = lanes.get(thread);
    return lane.announced && isUnhindered(lane) && lane.op.isReady(memory);
  }

  public boolean isEnabled(long action) {
    int thread = Action.thread(action);
    if (thread >= lanes.size()) {
      return false;
    }
    return Action.isFlush(action)
        ? buffer(thread).canFlush(Action.store(action))
        : allows(thread, Action.option(action));
  }

  /** Lists the options with which a thread can step. */
  public void options(int thread, Ints found) {
    found.clear();
    if (views != null && op(thread).size() > 0 && isAnnounced(thread)) {
      views.options(thread, found);
    } else if (canStep(thread)) {
      for (int option = 0; option < op(thread).options; option++) {
        found.add(option);
      }
    }
  }

  public boolean isAnnounced(int thread) {
    return lanes.get(thread).announced;
  }

  /** A digest of the thread's next operation, which is the same in every execution that has it. */
  public long signature(int thread) {
    Op op = op(thread);
    long digest = thread * 31L + op.options;
    for (int i = 0; i < op.size(); i++) {
      digest = digest * 0x9E3779B97F4A7C15L + trace.nameOf(op.location(i)) + op.access(i).mode;
    }
    return digest;
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    for (int i = 0; i < threads.size(); i++) {
      visitor.ofThread(threads.get(i), lanes.get(threads.get(i)));
    }
    visitor
        .reference(views)
        .history(trace)
        .history(viewsSettled)
        .history(pendingStores)
        .history(running)
        .history(delayed)
        .history(orderFixed)
        .history(lastFixed);
  }

  /**
   * Whether any thread has taken a step past a store of its own, or may have seen a stale value.
   */
  public boolean mayBeBeyondSc() {
    return delayed || views != null;
  }

  /** Whether the thread's operation waits for a condition, none of which holds. */
  public boolean isBlocked(int thread) {
    Lane lane = lanes.get(thread);
    return lane.announced && !lane.op.isReady(memory);
  }

  public long valueAt(int location) {
    return memory.value(location);
  }

  private boolean allows(int thread, int option) {
    return views != null && option > 0 && op(thread).size() > 0
        ? isAnnounced(thread) && views.allows(thread, option)
        : canStep(thread) && option < op(thread).options;
  }

  /** To be called once an action has been carried out, and before its guide is told of it. */
  public void settle() {
    trace.settle(memory);
    if (views != null) {
      views.settle();
      viewsSettled = true;
    }
  }

  /** Whether the last action needs no {@link #settle}. */
  public boolean isSettled() {
    return viewsSettled && trace.isSettled();
  }

  /** Whether the thread has ever buffered a store to the location. */
  public boolean hasStoredTo(int thread, int location) {
    return buffer(thread).lastPartAt(location) >= 0;
  }

  /** Records an enabled action. After a step, its thread is to carry out the operation. */
  public void take(long action) {
    Lane lane = lanes.get(Action.thread(action));
    if (Action.isFlush(action)) {
      flush(lane, action);
      return;
    }
    Event event = open(lane, action, true);
    running = event.thread;
    delayed |= pendingStores > 0 && !lane.buffer.isEmpty();
    lane.announced = false;
    lane.lastEvent = trace.commit(event);
    if (lane.op.buffered) {
      int before = lane.buffer.last();
      lane.buffer.issue(lane.op, lane.lastEvent);
      event.store = lane.buffer.last();
      pendingStores += lane.buffer.last() - before;
    }
  }

  /** Records a write that is made because no action is enabled. */
  public void takeIdle(int location) {
    Lane lane = lanes.get(TIME);
    lane.op.clear().write(location);
    Event event = open(lane, Action.step(TIME, 0), true);
    event.idle = true;
    lane.lastEvent = trace.commit(event);
  }

  /** Appends the operations that are still blocked, since they may have been possible earlier. */
  public void recordBlocked() {
    for (int i = 0; i < threads.size(); i++) {
      Lane lane = lanes.get(threads.get(i));
      if (lane.announced && isUnhindered(lane) && !lane.op.isReady(memory)) {
        open(lane, Action.step(threads.get(i), 0), false);
      }
    }
  }

  /** Whether the store reached memory before the event with this index. */
  public boolean isFlushedBefore(int thread, int store, int event) {
    return thread < lanes.size() && buffer(thread).isFlushedBefore(store, event);
  }

  /** For a flush, the step that made its store; for a step, itself. */
  public int issueOf(int index) {
    Event event = trace.event(index);
    return Action.isFlush(event.action)
        ? buffer(event.thread).entry(Action.store(event.action)).issue
        : index;
  }

  public int lastEvent(int thread) {
    return lanes.get(thread).lastEvent;
  }

  public StoreBuffer buffer(int thread) {
    return lanes.get(thread).buffer;
  }

  private boolean isUnhindered(Lane lane) {
    if (lane.op.buffered) {
      return lane.buffer.entry(lane.buffer.roomMaker(lane.op)).flush >= 0;
    }
    return pendingStores == 0 || !lane.op.drains || lane.buffer.isEmpty();
  }

  private Event open(Lane lane, long action, boolean happens) {
    if (views != null && happens) {
      views.take(Action.thread(action), Action.option(action));
      viewsSettled = false;
    }
    Op op = lane.op;
    Event event = trace.open(action);
    event.options = op.options;
    event.blocks = op.blocks;
    trace.addCause(event, lane.lastEvent);
    followFixed(event, lane.lastEvent);
    if (op.buffered) {
      int roomMaker = lane.buffer.roomMaker(op);
      trace.addCause(event, roomMaker == 0 ? -1 : lane.buffer.entry(roomMaker).flush);
      return event;
    }
    if (op.drains && buffersStores) {
      lane.buffer.drain(trace, event, happens);
    }
    for (int i = 0; i < op.size(); i++) {
      Access access = trace.addAccess(event, op.access(i), memory.value(op.location(i)));
      int own = op.drains || !buffersStores ? -1 : lane.buffer.lastPartAt(access.location);
      if (own >= 0) {
        StoreBuffer.Part part = lane.buffer.part(own);
        access.latestOwnStore = part.store;
        access.forwarded = lane.buffer.entry(part.store).flush < 0;
        part.forwardedTo = event.endAccess - 1;
      }
    }
    return event;
  }

  private void followFixed(Event event, int known) {
    int last = orderFixed ? trace.length() - 1 : lastFixed;
    if (last > known) {
      trace.addCause(event, last);
    }
  }

  private void flush(Lane lane, long action) {
    int store = Action.store(action);
    StoreBuffer.Entry entry = lane.buffer.entry(store);
    Event event = trace.open(action);
    followFixed(event, -1);
    lane.buffer.flush(store, trace, event);
    for (int i = entry.firstPart; i < entry.endPart; i++) {
      plainWrite.set(lane.buffer.part(i).location, Access.WRITES | Access.STORES, 0, 0);
      trace.addAccess(event, plainWrite, memory.value(plainWrite.location));
    }
    trace.commit(event);
    for (int i = entry.firstPart; i < entry.endPart; i++) {
      if (lane.buffer.part(i).forwardedTo >= 0) {
        trace.link(lane.buffer.part(i).forwardedTo);
      }
    }
    pendingStores--;
    if (!lane.buffer.isBarrier(store)) {
      memory.flush(event.thread, store);
      settle();
    }
  }

  private Lane lane(int thread) {
    while (lanes.size() <= thread) {
      lanes.add().reset();
    }
    return lanes.get(thread);
  }
}
