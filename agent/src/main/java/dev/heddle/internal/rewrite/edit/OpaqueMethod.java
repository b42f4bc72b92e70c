package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.heap.site.OpaqueSite;
import dev.heddle.internal.heap.site.OpaqueSite.FileUse;
import dev.heddle.internal.heap.site.OpaqueSite.Role;
import dev.heddle.internal.hook.region.RegionHooks;
import dev.heddle.internal.policy.ClassPolicy;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.rewrite.code.Arguments;
import dev.heddle.internal.rewrite.code.Bracket;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Instructions;
import dev.heddle.internal.rewrite.code.Target;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Brackets a method of the JDK that is not explored. It says what it is given, so that the call can
 * count as an access to that. And around its own calls, it lets the test's objects be explored.
 */
public final class OpaqueMethod {
  private final Code code;
  private final Treatment treatment;
  private final boolean constructor;

  public OpaqueMethod(Code code, Treatment treatment) {
    this.code = code;
    this.treatment = treatment;
    this.constructor = code.method.name.equals("<init>");
  }

  /** Whether explored code can call it, and it has anything to account for. */
  public boolean isEntry(boolean calls) {
    boolean reachable =
        (code.method.access & Opcodes.ACC_PRIVATE) == 0 || code.method.name.startsWith("lambda$");
    return reachable && (calls || role() != Role.CONSTRUCTS || gives().size() > 0);
  }

  /** With {@code realLocks}, the method's monitors stay as they are. */
  public void rewrite(
      boolean realLocks,
      @Nullable MonitorBlocks blocks,
      @Nullable Bracket monitor,
      @Nullable AbstractInsnNode anchor) {
    Role role = role();
    boolean external = treatment == Treatment.EXTERNAL;
    int flags =
        (external ? RegionHooks.EXTERNAL : RegionHooks.OPAQUE)
            | (realLocks ? RegionHooks.LOCKING : 0);
    InsnList entry = gives();
    entry.add(receiver(role));
    entry.add(Code.of(Code.number(code.target.site(site(role, flags))), code.hook("enterCall")));
    Region region = Region.after(code, entry);
    int token = code.newLocal(false);
    if (blocks != null) {
      blocks.rewrite();
    }
    handBack(token);
    for (AbstractInsnNode node : code.original) {
      if (external && code.isStatic() && node.getOpcode() == Opcodes.ARETURN) {
        code.instructions.insertBefore(node, Code.of(Code.op(Opcodes.DUP), code.hook("opened")));
      }
    }
    region.wrap(code, anchor);
    if (monitor != null) {
      monitor.wrap(code, null);
    }
  }

  private Role role() {
    if (treatment == Treatment.VALUE) {
      return Role.COMPUTES;
    } else if (!code.isStatic()) {
      return !constructor ? Role.CHANGES : opensFile() ? Role.OPENS : Role.CONSTRUCTS;
    } else if (Target.isStaticSetter(code.method)) {
      return setsAStaticField() ? Role.SETS_STATICS : Role.REGISTERS;
    }
    return code.target.hasStaticSetter() ? Role.READS_STATICS : Role.CONSTRUCTS;
  }

  private boolean setsAStaticField() {
    for (AbstractInsnNode node : code.original) {
      if (node.getOpcode() == Opcodes.PUTSTATIC) {
        return true;
      }
    }
    return false;
  }

  private OpaqueSite site(Role role, int flags) {
    MethodNode method = code.method;
    ClassPolicy rules = code.target.rules;
    FileUse use = FileUse.CHANGES;
    for (Rule.Kind kind : List.of(Rule.Kind.LOOKS, Rule.Kind.OVERWRITES, Rule.Kind.FOLDERS)) {
      use = rules.find(kind, method.name, method.desc) == null ? use : FileUse.valueOf(kind.name());
    }
    String name =
        code.target.binaryName() + "." + method.name + "/" + Type.getArgumentCount(method.desc);
    return new OpaqueSite(
        name,
        role,
        flags,
        treatment == Treatment.EXTERNAL,
        use,
        rules.find(Rule.Kind.EXCLUSIVE, method.name, method.desc) != null);
  }

  private boolean opensFile() {
    return code.target.rules.find(Rule.Kind.OPENS, code.method.name, code.method.desc) != null;
  }

  private AbstractInsnNode receiver(Role role) {
    if (role == Role.READS_STATICS || role == Role.SETS_STATICS || role == Role.REGISTERS) {
      return new LdcInsnNode(Type.getObjectType(code.target.node.name));
    }
    return code.isStatic() ? Code.op(Opcodes.ACONST_NULL) : Code.load(0);
  }

  private InsnList gives() {
    InsnList gives = new InsnList();
    int slot = code.isStatic() ? 0 : 1;
    for (Type type : Type.getArgumentTypes(code.method.desc)) {
      boolean text = type.getDescriptor().equals("Ljava/lang/String;");
      if (type.getSort() >= Type.ARRAY && (!text || (slot == 1 && constructor && opensFile()))) {
        gives.add(Code.of(Code.load(slot), code.hook("give")));
      }
      slot += type.getSize();
    }
    return gives;
  }

  private void handBack(int token) {
    boolean any = false;
    for (AbstractInsnNode node : code.original) {
      if (node instanceof MethodInsnNode call && mayBeExplored(call)) {
        any = true;
        new Arguments(code, call)
            .before(
                Code.of(
                    Code.op(Opcodes.DUP),
                    code.hook("enterIfTheTests"),
                    new VarInsnNode(Opcodes.ISTORE, token)));
        code.instructions.insert(call, leave(token, "leaveRegion"));
      }
    }
    Set<LabelNode> done = new HashSet<>();
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      if (any && done.add(block.handler)) {
        Instructions.insertBefore(
            code, Instructions.firstAt(block.handler), leave(token, "leaveQuietly"));
      }
    }
  }

  private InsnList leave(int token, String hook) {
    return Code.of(
        new VarInsnNode(Opcodes.ILOAD, token),
        Code.op(Opcodes.ICONST_0),
        new VarInsnNode(Opcodes.ISTORE, token),
        code.hook(hook));
  }

  private boolean mayBeExplored(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKEINTERFACE
        || (call.getOpcode() == Opcodes.INVOKEVIRTUAL
            && !call.owner.startsWith("[")
            && (call.owner.equals(Code.OBJECT)
                ? call.name.equals("toString")
                    || call.name.equals("equals")
                    || call.name.equals("hashCode")
                : code.target.policy.guess(call.owner).isExplored()));
  }
}
