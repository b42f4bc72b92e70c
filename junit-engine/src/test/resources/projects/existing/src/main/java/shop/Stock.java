package shop;

/** Has a lost update that a normal run all but never shows. */
public class Stock {
  private final Ledger ledger;
  private int units;

  public Stock(Ledger ledger) {
    this.ledger = ledger;
  }

  public void add() {
    units++;
    ledger.record("added");
  }

  public void addSafely() {
    synchronized (this) {
      units++;
    }
    ledger.record("added");
  }

  public int units() {
    return units;
  }

  public void neverCalled() {
    units = 0;
  }
}
