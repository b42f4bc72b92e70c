package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.policy.Rule;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.CoverageProbes;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts a hook before each field and array instruction. The instruction itself then runs as it is.
 */
public final class MemoryInstructions {
  private static final Type[] STORED = {
    Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE, Type.getType(Object.class)
  };

  private final Code code;
  private final AccessSite.Origin origin;
  private final Set<String> written = new HashSet<>();

  public MemoryInstructions(Code code, AccessSite.Origin origin) {
    this.code = code;
    this.origin = origin;
    for (int i = 0;
        origin == AccessSite.Origin.PROGRAM
            && !code.method.name.startsWith("<")
            && i < code.original.length;
        i++) {
      int opcode = code.original[i].getOpcode();
      if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
        written.add(((FieldInsnNode) code.original[i]).name);
      }
    }
  }

  /** Up to {@code lastDelegation}, a constructor's object cannot be passed to a hook. */
  public void rewrite(int lastDelegation) {
    CoverageProbes probes = new CoverageProbes(code.original);
    for (int i = 0; i < code.original.length; i++) {
      AbstractInsnNode node = code.original[i];
      int opcode = node.getOpcode();
      if (node instanceof FieldInsnNode field) {
        boolean own = opcode == Opcodes.PUTFIELD && field.owner.equals(code.target.node.name);
        if (!own || i > lastDelegation) {
          field(field);
        }
      } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
        code.instructions.insertBefore(node, element("readElement"));
      } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE && !probes.storesAt(i)) {
        Type value = opcode <= Opcodes.AASTORE ? STORED[opcode - Opcodes.IASTORE] : Type.INT_TYPE;
        code.instructions.insertBefore(node, under(value, element("writeElement")));
      }
    }
  }

  /** For an array and an index on the stack. */
  InsnList element(String hook) {
    int site = code.target.site(new AccessSite(null, origin));
    return Code.of(Code.op(Opcodes.DUP2), Code.number(site), code.hook(hook));
  }

  private void field(FieldInsnNode field) {
    int opcode = field.getOpcode();
    Type type = Type.getType(field.desc);
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) {
      boolean reads = opcode == Opcodes.GETFIELD;
      InsnList hook =
          Code.of(Code.op(Opcodes.DUP), site(field), code.hook(reads ? "readField" : "writeField"));
      code.instructions.insertBefore(field, reads ? hook : under(type, hook));
    } else if (!substitute(field, type) && !code.target.declaresFinal(field)) {
      // A first read initialises the class, which must not happen between the hook and the access.
      code.instructions.insertBefore(
          field,
          Code.of(
              new FieldInsnNode(Opcodes.GETSTATIC, field.owner, field.name, field.desc),
              Code.op(type.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP),
              site(field),
              code.hook(opcode == Opcodes.GETSTATIC ? "readStatic" : "writeStatic")));
    }
  }

  private boolean substitute(FieldInsnNode field, Type type) {
    Rule rule = code.target.policy.of(field.owner).find(Rule.Kind.STATIC, field.name, "");
    if (rule == null || field.getOpcode() != Opcodes.GETSTATIC) {
      return false;
    }
    InsnList filter = Code.of(code.hook(rule.hook()));
    if (type.getSort() == Type.OBJECT) {
      filter.add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
    }
    code.instructions.insert(field, filter);
    return true;
  }

  private AbstractInsnNode site(FieldInsnNode field) {
    return Code.number(code.target.fieldSite(field, origin, written.contains(field.name)));
  }

  /** Runs a hook on what lies under the top of the stack. */
  private InsnList under(Type top, InsnList hook) {
    int slot = code.temporaries(top.getSize());
    hook.insert(new VarInsnNode(top.getOpcode(Opcodes.ISTORE), slot));
    hook.add(new VarInsnNode(top.getOpcode(Opcodes.ILOAD), slot));
    return hook;
  }
}
