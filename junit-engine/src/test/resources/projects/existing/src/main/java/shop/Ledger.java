package shop;

/** Final, so that only an inline mock can stand in for it. */
public final class Ledger {
  public int record(String entry) {
    throw new UnsupportedOperationException(entry);
  }
}
