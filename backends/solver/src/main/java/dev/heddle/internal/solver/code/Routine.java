package dev.heddle.internal.solver.code;

import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** A method, with what the policy says of it. */
public final class Routine {
  public final Class<?> owner;
  public final MethodNode node;

  /** The name of its model, or empty if its code is to be lifted. */
  public final String model;

  private final @Nullable String file;
  private @Nullable ControlFlow flow;

  Routine(Class<?> owner, MethodNode node, String model, @Nullable String file) {
    this.owner = owner;
    this.node = node;
    this.model = model;
    this.file = file;
  }

  public boolean has(int modifier) {
    return (node.access & modifier) != 0;
  }

  public ControlFlow flow() {
    flow = flow == null ? new ControlFlow(node) : flow;
    return flow;
  }

  /** Whether it is a constructor whose end freezes final fields. */
  public boolean freezes() {
    for (AbstractInsnNode instruction : node.instructions) {
      if (node.name.equals("<init>")
          && instruction instanceof FieldInsnNode store
          && store.getOpcode() == Opcodes.PUTFIELD) {
        FieldInfo field = Layout.of(owner).declared(store.name);
        if (field != null && field.isFinal) {
          return true;
        }
      }
    }
    return false;
  }

  /** As "Ring.java:12". */
  public String line(int index) {
    AbstractInsnNode at = node.instructions.get(index);
    while (at.getOpcode() < 0 && at.getNext() != null) {
      at = at.getNext();
    }
    while (at != null && !(at instanceof LineNumberNode)) {
      at = at.getPrevious();
    }
    return (file == null ? owner.getName() : file)
        + (at instanceof LineNumberNode number ? ":" + number.line : "");
  }

  /** As "Ring.put". */
  @Override
  public String toString() {
    return owner.getName().substring(owner.getName().lastIndexOf('.') + 1) + "." + node.name;
  }
}
