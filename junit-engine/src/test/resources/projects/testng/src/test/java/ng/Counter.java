package ng;

final class Counter {
  private int count;

  /** Adds two, or loses one of them if it races. */
  int addTwo(boolean races) throws InterruptedException {
    Thread other = new Thread(() -> count++);
    other.start();
    if (!races) {
      other.join();
    }
    count++;
    other.join();
    return count;
  }
}
