package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** The programs whose reports are pinned, lines and all. */
final class Shop {
  private final AtomicInteger tickets = new AtomicInteger();
  private int balance = 100;

  void issueTwoTickets() throws Exception {
    Iterator<String> names = List.of("clerk-1", "clerk-2").iterator();
    ExecutorService clerks =
        Executors.newFixedThreadPool(2, task -> new Thread(task, names.next()));
    Future<Integer> one = clerks.submit(this::issue);
    Future<Integer> other = clerks.submit(this::issue);
    check(!one.get().equals(other.get()));
    clerks.shutdown();
  }

  void withdrawTwice() throws InterruptedException {
    Thread other = new Thread(() -> withdraw(80));
    other.start();
    withdraw(80);
    other.join();
    check(balance() >= 0);
  }

  private int issue() {
    int number = tickets.get() + 1;
    tickets.set(number);
    return number;
  }

  private void withdraw(int amount) {
    if (balance() >= amount) {
      debit(amount);
    }
  }

  private synchronized int balance() {
    return balance;
  }

  private synchronized void debit(int amount) {
    balance -= amount;
  }
}
