package dev.heddle.internal.search;

/**
 * A search that several JVMs can share. Each works on a {@link Part}: all that lies below some
 * point of the search's tree. The points above are <em>shared</em>. A part never tries another
 * alternative there, but asks for it in a {@link Branching}, and a {@link Backlog} grants each
 * once.
 *
 * <p>Both methods are called between two executions.
 */
public interface Divisible {
  /** Turns to this part, and forgets any other. */
  void take(Part part);

  /** Why a part is asked for what remains of it. */
  enum Occasion {
    /** It has no execution left. */
    END,
    PAUSE,
    /** Others need work, so it is to give up its largest piece, if it has one. */
    DEMAND
  }

  /** Says what is left, and what it has asked for since the last call. It may then go on. */
  Remains remains(Occasion occasion);
}
