package dev.heddle.internal.rewrite;

import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.policy.Policy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.rewrite.code.Bracket;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Constructions;
import dev.heddle.internal.rewrite.code.CoverageProbes;
import dev.heddle.internal.rewrite.code.Target;
import dev.heddle.internal.rewrite.edit.CallResults;
import dev.heddle.internal.rewrite.edit.Escapes;
import dev.heddle.internal.rewrite.edit.IndivisibleCall;
import dev.heddle.internal.rewrite.edit.Intercepts;
import dev.heddle.internal.rewrite.edit.LoopHeads;
import dev.heddle.internal.rewrite.edit.MarkedCalls;
import dev.heddle.internal.rewrite.edit.MemoryInstructions;
import dev.heddle.internal.rewrite.edit.MonitorBlocks;
import dev.heddle.internal.rewrite.edit.NativeCalls;
import dev.heddle.internal.rewrite.edit.NewObjects;
import dev.heddle.internal.rewrite.edit.OpaqueMethod;
import dev.heddle.internal.rewrite.edit.Region;
import dev.heddle.internal.rewrite.edit.SynchronizedMethod;
import dev.heddle.internal.rewrite.edit.UnsafeCalls;
import dev.heddle.internal.rewrite.edit.WeakCompares;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Picks the jobs that a method needs, and runs them: first those that analyse, then the edits. */
final class MethodRewriter {
  private final Target target;
  private final MethodNode method;
  private final Code code;
  private final boolean initialiser;
  private boolean calls;
  private boolean callsExplored;
  private boolean hasBlocks;
  private boolean redirected;

  MethodRewriter(Target target, MethodNode method) {
    this.target = target;
    this.method = method;
    this.code = new Code(target, method);
    this.initialiser = method.name.equals("<clinit>");
    for (AbstractInsnNode node : code.original) {
      hasBlocks |=
          node.getOpcode() == Opcodes.MONITORENTER || node.getOpcode() == Opcodes.MONITOREXIT;
      calls |= node instanceof MethodInsnNode || node.getOpcode() == Opcodes.INVOKEDYNAMIC;
      callsExplored =
          callsExplored || (node instanceof MethodInsnNode call && isExploredCallee(call.owner));
    }
  }

  /**
   * Returns whether the method changed.
   *
   * @param tooLarge hooks on its accesses would take it past the JVM's limit
   */
  boolean rewrite(boolean tooLarge) {
    if (CoverageProbes.isInitialiser(method)) {
      return rewriteAs(Treatment.SEALED, tooLarge);
    }
    return rewriteAs(
        target.rules.treatment(target.origin.inJdk(), method.name, method.desc), tooLarge);
  }

  boolean rewriteAs(Treatment treatment, boolean tooLarge) {
    boolean synchronised = isSynchronized() && treatment.isExplored();
    Region chosen = treatment == Treatment.IGNORED || tooLarge ? null : chosenRegion();
    switch (treatment) {
      case EXPLORED, TRUSTED -> {
        if (tooLarge) {
          leaveUnhooked();
        } else {
          explore(treatment);
        }
      }
      case TRANSPARENT, CONDUIT -> passThrough(treatment);
      case ATOMIC, EXTERNAL, VALUE -> account(treatment, tooLarge);
      case OPAQUE -> {
        passResults();
        wrapIf(isListed() || callsExplored || (calls && locks()), RegionHooks.OPAQUE, false);
      }
      case OUTPUT -> {
        // So that a log line names the program's thread, not its carrier.
        redirected = Redirects.rewrite(code);
        wrapIf(calls || (method.access & Opcodes.ACC_PUBLIC) != 0, RegionHooks.OUTPUT, true);
      }
      case LIBRARY -> {
        redirected = Redirects.rewrite(code);
        wrapIf(!tooLarge, RegionHooks.EXTERNAL, true);
      }
      case SEALED -> wrapIf(calls, RegionHooks.SEALED, false);
      case IGNORED -> {}
    }
    if (chosen != null) {
      chosen.wrap(code, null);
    }
    Rule intercept = target.rules.find(Rule.Kind.INTERCEPT, method.name, method.desc);
    if (intercept == null && !code.isStatic()) {
      intercept = target.rules.find(Rule.Kind.INSTANCE, method.name, method.desc);
    }
    if (intercept == null && !redirected && code.instructions.size() == code.original.length) {
      return false;
    }
    code.finish();
    if (intercept != null) {
      Intercepts.rewrite(code, intercept);
    }
    if (intercept != null || synchronised) {
      numberPrologue();
    }
    return true;
  }

  /** Gives what was put before the first instruction the first line, for reports to show. */
  private void numberPrologue() {
    for (AbstractInsnNode node : code.original) {
      if (node instanceof LineNumberNode first) {
        LabelNode start = new LabelNode();
        code.instructions.insert(Code.of(start, new LineNumberNode(first.line, start)));
        return;
      }
    }
  }

  private void explore(Treatment treatment) {
    NewObjects newObjects = new NewObjects(code, true);
    MonitorBlocks blocks = hasBlocks ? new MonitorBlocks(code) : null;
    LoopHeads loops = initialiser ? null : new LoopHeads(code);
    Bracket monitor = isSynchronized() && !initialiser ? new SynchronizedMethod(code) : null;
    List<Integer> delegations = newObjects.delegations();
    Region region = initialiser ? Region.initialiser(code) : callback(delegations);
    Rule once = target.rules.find(Rule.Kind.INITIALISER, method.name, method.desc);
    Region lasting =
        once == null || code.isStatic() ? null : Region.initialiserIf(code, once.hook());
    IndivisibleCall indivisible = IndivisibleCall.of(code);
    MemoryInstructions memory = new MemoryInstructions(code, origin(treatment));
    if (indivisible != null) {
      indivisible.markCallbacks();
    }
    if (loops != null) {
      loops.rewrite();
    }
    if (blocks != null) {
      blocks.rewrite();
    }
    memory.rewrite(delegations.isEmpty() ? -1 : delegations.get(delegations.size() - 1));
    newObjects.rewrite();
    UnsafeCalls.rewrite(code);
    redirected = Redirects.rewrite(code);
    boolean marks = new NativeCalls(code, newObjects, memory).rewrite();
    if (!target.origin.inJdk() || Forwarders.made(target)) {
      marks |= WeakCompares.rewrite(code);
    }
    if (!target.origin.inJdk()) {
      noteUseOfClass();
    }
    if (marks && delegations.size() <= 1) {
      MarkedCalls.unmarkOnExceptions(code, anchor(delegations));
    }
    if (!initialiser && target.rules.find(Rule.Kind.ESCAPES, method.name, method.desc) != null) {
      Escapes.rewrite(code);
    }
    if (!initialiser) {
      CallResults.rewrite(code);
    }
    Rule constant = target.rules.find(Rule.Kind.CONSTANT, method.name, method.desc);
    if (constant != null) {
      Intercepts.filterConstant(code, constant);
    }
    passResults();
    if (monitor != null) {
      monitor.wrap(code, null);
    }
    if (indivisible != null) {
      indivisible.markMethod();
    }
    if (region != null) {
      region.wrap(code, anchor(delegations));
    }
    if (lasting != null) {
      lasting.wrap(code, null);
    }
  }

  /** These are the methods whose callers wait for the class's initialiser. */
  private void noteUseOfClass() {
    boolean lambda =
        (method.access & Opcodes.ACC_SYNTHETIC) != 0 && method.name.startsWith("lambda$");
    if (((code.isStatic() && !lambda) || method.name.equals("<init>"))
        && (target.node.version & 0xFFFF) >= Opcodes.V1_5) {
      code.instructions.insert(
          Code.of(
              new LdcInsnNode(Type.getObjectType(target.node.name)),
              Code.number(target.useSite()),
              code.hook("usesClass")));
    }
  }

  private void passResults() {
    Rule returns = target.rules.find(Rule.Kind.RETURNS, method.name, method.desc);
    if (returns != null) {
      Intercepts.passResults(code, returns);
    }
  }

  /** Opaque code can only call back what it can name, or a lambda's body. */
  private @Nullable Region callback(List<Integer> delegations) {
    boolean hidden =
        (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_PRIVATE
            && !method.name.contains("lambda");
    return target.origin.inJdk() || hidden || delegations.size() > 1 ? null : Region.program(code);
  }

  private void passThrough(Treatment treatment) {
    if (treatment == Treatment.CONDUIT) {
      UnsafeCalls.rewrite(code);
    } else {
      new NewObjects(code, false).rewrite();
    }
    redirected = Redirects.rewrite(code);
  }

  /** A large initialiser is mostly tables, and runs atomically anyway. */
  private void leaveUnhooked() {
    if (initialiser) {
      Region.initialiser(code).wrap(code, null);
    } else {
      String reason = target.binaryName() + "." + method.name + " is too large to be rewritten.";
      code.instructions.insert(Code.of(Code.number(target.site(reason)), code.hook("unhooked")));
    }
  }

  private @Nullable Region chosenRegion() {
    Rule rule = target.rules.find(Rule.Kind.REGION, method.name, method.desc);
    return rule == null || code.isStatic() || method.name.startsWith("<")
        ? null
        : Region.after(code, Intercepts.ask(code, rule.hook()));
  }

  private void account(Treatment treatment, boolean tooLarge) {
    OpaqueMethod opaque = new OpaqueMethod(code, treatment);
    List<Integer> delegations = delegations();
    boolean models =
        treatment == Treatment.ATOMIC && !target.waits() && !tooLarge && delegations.size() <= 1;
    boolean needed =
        callsExplored
            || (calls && locks())
            || (treatment != Treatment.VALUE && (locks() || opaque.isEntry(calls)));
    if (tooLarge || !needed || delegations.size() > 1) {
      wrapIf(
          needed,
          treatment == Treatment.EXTERNAL ? RegionHooks.EXTERNAL : RegionHooks.OPAQUE,
          false);
    } else {
      boolean realLocks = locks() && !models;
      MonitorBlocks blocks = models && hasBlocks ? new MonitorBlocks(code) : null;
      Bracket monitor = models && isSynchronized() ? new SynchronizedMethod(code) : null;
      opaque.rewrite(realLocks, blocks, monitor, anchor(delegations));
    }
    passResults();
  }

  private void wrapIf(boolean needed, int kind, boolean library) {
    int flags = kind | (locks() ? RegionHooks.LOCKING : 0);
    List<Integer> delegations = needed ? delegations() : List.of();
    boolean lostItsModifier = isSynchronized() && target.dropsSynchronized(method);
    if (lostItsModifier) {
      new SynchronizedMethod(code).wrap(code, null);
    }
    if ((needed || lostItsModifier) && delegations.size() <= 1) {
      (library ? Region.library(code, flags) : Region.unexplored(code, flags))
          .wrap(code, anchor(delegations));
    }
  }

  private List<Integer> delegations() {
    return method.name.equals("<init>") ? new Constructions(code).delegations() : List.of();
  }

  private @Nullable AbstractInsnNode anchor(List<Integer> delegations) {
    return delegations.isEmpty() ? null : code.original[delegations.get(0)];
  }

  private boolean isExploredCallee(String owner) {
    String callee = owner.equals(target.node.name) ? target.node.superName : owner;
    return callee != null
        && Policy.looksLikeJdk(callee)
        && target.policy.guess(callee).isExplored();
  }

  private AccessSite.Origin origin(Treatment treatment) {
    if (treatment == Treatment.TRUSTED) {
      return AccessSite.Origin.TRUSTED;
    }
    return target.origin.inJdk() ? AccessSite.Origin.JDK : AccessSite.Origin.PROGRAM;
  }

  private boolean isListed() {
    return target.rules.treatmentOf(method.name, method.desc) != null;
  }

  private boolean locks() {
    return hasBlocks || isSynchronized();
  }

  private boolean isSynchronized() {
    return (method.access & Opcodes.ACC_SYNCHRONIZED) != 0;
  }
}
