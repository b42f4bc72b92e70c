package dev.heddle.internal.rewrite.edit;

import dev.heddle.internal.heap.site.LibrarySite;
import dev.heddle.internal.policy.Treatment;
import dev.heddle.internal.rewrite.code.Bracket;
import dev.heddle.internal.rewrite.code.Code;
import dev.heddle.internal.rewrite.code.Target;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method that changes what hooks do while it runs. */
public final class Region extends Bracket {
  private final Code code;
  private final InsnList entry;
  private final String leaveHook;
  private final int token;

  private Region(Code code, InsnList entry, String leaveHook) {
    this.code = code;
    this.entry = entry;
    this.leaveHook = leaveHook;
    this.token = code.newLocal(false);
  }

  /** The flags are those of the region hooks. */
  public static Region unexplored(Code code, int flags) {
    return new Region(code, Code.of(Code.number(flags), code.hook("enterRegion")), "leaveRegion");
  }

  /** The entry leaves a token on the stack. */
  public static Region after(Code code, InsnList entry) {
    return new Region(code, entry, "leaveRegion");
  }

  /** A method of a library whose calls are not ordered. */
  public static Region library(Code code, int flags) {
    boolean given = code.target.rules.listed() == Treatment.LIBRARY;
    int site =
        code.target.site(
            new LibrarySite(
                code.target.rules.listedBy(),
                given,
                given || Target.isNamedAsASetter(code.method)));
    return after(code, Code.of(Code.number(flags), Code.number(site), code.hook("enterLibrary")));
  }

  /** A method of the program, which opaque code may call back. */
  public static Region program(Code code) {
    int family = IndivisibleCall.familyIncluding(code);
    return after(
        code,
        family == 0
            ? Code.of(code.hook("enterProgram"))
            : Code.of(Code.number(family), code.hook("enterPartOf")));
  }

  public static Region initialiser(Code code) {
    InsnList entry =
        Code.of(new LdcInsnNode(code.target.binaryName()), code.hook("enterInitialiser"));
    return new Region(code, entry, "leaveInitialiser");
  }

  /** The hook gets the receiver and the first argument. */
  public static Region initialiserIf(Code code, String hook) {
    return new Region(
        code, Code.of(Code.load(0), Code.load(1), code.hook(hook)), "leaveInitialiser");
  }

  @Override
  protected InsnList enter() {
    entry.add(new VarInsnNode(Opcodes.ISTORE, token));
    return entry;
  }

  @Override
  protected InsnList leave() {
    return Code.of(new VarInsnNode(Opcodes.ILOAD, token), code.hook(leaveHook));
  }
}
