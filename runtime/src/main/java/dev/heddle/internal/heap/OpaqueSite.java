package dev.heddle.internal.heap;

/**
 * A method of the JDK that runs unexplored, as its callers in explored code have to account for it.
 *
 * @param region the flags of the region that it runs in
 * @param external whether it may reach files, sockets or native state
 */
public record OpaqueSite(Role role, int region, boolean external) {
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
    SETS_STATICS
  }
}
