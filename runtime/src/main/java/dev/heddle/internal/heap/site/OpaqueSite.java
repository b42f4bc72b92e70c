package dev.heddle.internal.heap.site;

/**
 * A method of the JDK that runs unexplored, as its callers in explored code have to account for it.
 *
 * @param name its class's and its own, with its number of parameters
 * @param region the flags of the region that it runs in
 * @param external whether it may reach files, sockets or native state
 * @param exclusive whether two JVMs that call it could get in each other's way
 */
public record OpaqueSite(
    String name, Role role, int region, boolean external, FileUse fileUse, boolean exclusive) {
  /** What a call does to its receiver, which for a static method is its class. */
  public enum Role {
    /** It changes neither its receiver nor its arguments, unless by calling their methods. */
    COMPUTES,
    /** A constructor, or a static method of a class without variables. */
    CONSTRUCTS,
    /** A constructor whose first argument names a file. */
    OPENS,
    CHANGES,
    READS_STATICS,
    SETS_STATICS,
    /** It changes static state that lies beyond the fields of its class, so it cannot be undone. */
    REGISTERS
  }

  /** What a call does to the files that it is given. */
  public enum FileUse {
    CHANGES,
    LOOKS,
    /** Unless it is given options, it leaves the same whatever was there. */
    OVERWRITES,
    /** It makes the folders above too. */
    FOLDERS
  }
}
