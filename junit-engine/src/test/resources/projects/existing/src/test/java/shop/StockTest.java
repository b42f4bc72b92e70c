package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

@ExtendWith(MockitoExtension.class)
class StockTest {
  @Mock Ledger ledger;
  ExecutorService pool;
  Stock stock;

  @BeforeEach
  void open() {
    pool = Executors.newSingleThreadExecutor();
    stock = new Stock(ledger);
    when(ledger.record(anyString())).thenReturn(1);
  }

  @AfterEach
  void close() {
    pool.shutdown();
  }

  @Test
  void losesAnUpdate() throws Exception {
    Future<?> other = pool.submit(stock::add);
    stock.add();
    other.get();
    check();
  }

  @Test
  void safe() throws Exception {
    Thread other = new Thread(stock::addSafely);
    other.start();
    stock.addSafely();
    other.join();
    check();
  }

  private void check() {
    System.out.println("units=" + stock.units());
    verify(ledger, times(2)).record("added");
    assertThat(stock.units()).isEqualTo(2);
  }
}
