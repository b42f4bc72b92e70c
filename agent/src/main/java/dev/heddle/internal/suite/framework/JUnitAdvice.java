package dev.heddle.internal.suite.framework;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the few places where JUnit runs a test call {@link Entries}. No edit needs a new frame. */
public final class JUnitAdvice {
  private static final String ENTRIES = Type.getInternalName(Entries.class);
  private static final String OBJECT = "Ljava/lang/Object;";

  private static final String TASK = "org/junit/platform/engine/support/hierarchical/NodeTestTask";
  private static final String LAUNCHER =
      "org/junit/platform/launcher/core/EngineExecutionOrchestrator";
  private static final String TIMEOUTS =
      "org/junit/jupiter/engine/extension/TimeoutInvocationFactory";
  private static final String RUNNER = "org/junit/runners/ParentRunner";
  private static final String NOTIFIER = "org/junit/runner/notification/RunNotifier";
  private static final String CASE = "junit/framework/TestResult$1";

  /** JUnit 3 itself has no notion of a run, and Surefire drops what is printed at exit. */
  private static final String PROVIDER = "org/apache/maven/surefire/junit/JUnit3Provider";

  private static final Set<String> CLASSES =
      Set.of(TASK, LAUNCHER, TIMEOUTS, RUNNER, NOTIFIER, CASE, PROVIDER);

  private JUnitAdvice() {}

  /** Returns the same array for any other class. */
  public static byte[] apply(@Nullable ClassLoader loader, String name, byte[] classFile) {
    if (!CLASSES.contains(name) || !seesHeddle(loader)) {
      return classFile;
    }
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    for (MethodNode method : type.methods) {
      method.maxStack++;
      for (AbstractInsnNode node : method.instructions.toArray()) {
        advise(name, method, node);
      }
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static void advise(String owner, MethodNode method, AbstractInsnNode node) {
    InsnList code = method.instructions;
    String called = node instanceof MethodInsnNode call ? call.name : "";
    boolean returns = node.getOpcode() == Opcodes.RETURN || node.getOpcode() == Opcodes.ARETURN;
    if (owner.equals(TASK)
        && node.getOpcode() == Opcodes.PUTFIELD
        && node instanceof FieldInsnNode field
        && field.name.equals("node")) {
      code.insertBefore(node, wrap("node", Type.getType(field.desc)));
    } else if (owner.equals(TIMEOUTS) && method.name.equals("create") && returns) {
      code.insertBefore(node, wrap("timeout", Type.getReturnType(method.desc)));
    } else if (owner.equals(RUNNER) && method.name.equals("runLeaf") && called.equals("evaluate")) {
      code.insertBefore(node, new VarInsnNode(Opcodes.ALOAD, 2));
      code.set(node, entry("statement", "(" + OBJECT + OBJECT + ")V"));
    } else if (owner.equals(CASE) && called.equals("runBare")) {
      code.set(node, entry("testCase", "(" + OBJECT + ")V"));
    } else if (owner.equals(PROVIDER) && called.equals("startCapture")) {
      code.insert(node, entry("runStarted", "()V"));
    } else if (owner.equals(PROVIDER) && method.name.equals("invoke") && called.equals("close")) {
      code.insertBefore(node, entry("runFinished", "()V"));
    } else if (called.equals("testPlanExecutionStarted")) {
      code.insert(node, entry("runStarted", "()V"));
    } else if (method.name.equals("fireTestRunStarted") && returns) {
      code.insertBefore(node, entry("runStarted", "()V"));
    } else if (called.equals("testPlanExecutionFinished")
        || (method.name.equals("fireTestRunFinished") && called.equals("run"))) {
      code.insertBefore(node, entry("runFinished", "()V"));
    }
  }

  /** Passes the top of the stack through an entry, along with its type. */
  private static InsnList wrap(String entry, Type type) {
    InsnList code = new InsnList();
    code.add(new LdcInsnNode(type));
    code.add(entry(entry, "(" + OBJECT + "Ljava/lang/Class;)" + OBJECT));
    code.add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
    return code;
  }

  private static MethodInsnNode entry(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, ENTRIES, name, descriptor, false);
  }

  /** Whether advised classes of this loader could call Heddle. It warns if not. */
  public static boolean seesHeddle(@Nullable ClassLoader loader) {
    try {
      if (Class.forName(Entries.class.getName(), false, loader) == Entries.class) {
        return true;
      }
    } catch (ClassNotFoundException e) {
      // Reported below, as is another copy of Heddle.
    }
    System.err.println("Heddle cannot explore tests under " + loader + ", which hides the agent.");
    return false;
  }
}
