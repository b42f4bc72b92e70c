package ng;

import static org.testng.Assert.assertEquals;
import static org.testng.Assert.assertNull;

import java.lang.reflect.Method;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.testng.ITestResult;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class LifecycleTest {
  private final StringBuilder log = new StringBuilder();
  private ExecutorService pool;

  @BeforeClass
  public void begin() {
    log.append("begin");
  }

  @BeforeMethod
  public void open(Method test) {
    assertNull(pool);
    pool = Executors.newSingleThreadExecutor();
    log.append(" open:").append(test.getName());
  }

  @Test
  public void first() throws Exception {
    pool.submit(() -> log.append(" first")).get();
  }

  @Test(dependsOnMethods = "first")
  public void second() {
    assertEquals(log.toString(), "begin open:first first close:true open:second");
  }

  @AfterMethod
  public void close(ITestResult result) {
    pool.shutdown();
    pool = null;
    log.append(" close:").append(result.isSuccess());
  }

  @AfterClass
  public void end() {
    System.out.println(log + " end");
  }
}
