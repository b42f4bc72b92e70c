package ng;

import static org.testng.Assert.assertEquals;
import static org.testng.Assert.assertTrue;

import org.testng.ITest;
import org.testng.ITestResult;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class NamedTest implements ITest {
  private String name = "unnamed";

  @Override
  public String getTestName() {
    return name;
  }

  @BeforeMethod
  public void up(ITestResult result) {
    name = "named";
    result.setAttribute("key", "value");
  }

  @Test
  public void keepsItsAttribute() throws InterruptedException {
    assertEquals(new Counter().addTwo(false), 2);
  }

  @AfterMethod
  public void down(ITestResult result) {
    assertEquals(result.getAttribute("key"), "value");
    assertTrue(result.getEndMillis() >= result.getStartMillis());
  }
}
