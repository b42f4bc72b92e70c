package ng;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.DataProvider;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;

public class FactoryTest {
  private final boolean races;

  @Factory(dataProvider = "races")
  public FactoryTest(boolean races) {
    this.races = races;
  }

  @DataProvider
  public static Object[][] races() {
    return new Object[][] {{false}, {true}, {false}};
  }

  @Test
  public void adds() throws InterruptedException {
    assertEquals(new Counter().addTwo(races), 2);
  }
}
