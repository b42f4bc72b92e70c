package dev.heddle.samples.benchmark;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import javax.sql.DataSource;

/**
 * Long executions: two deposits into one row of H2, through HikariCP. The search is too large to
 * end. Argument: its time limit in seconds.
 */
public final class Database {
  private static final String BALANCE = "select balance from account where id = 1";

  private Database() {}

  public static void main(String[] args) {
    Duration limit = Duration.ofSeconds(Long.parseLong(args[0]));
    long start = System.nanoTime();
    Exploration search =
        Heddle.explore(Options.fromSystemProperties().withTimeLimit(limit), Database::run);
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.println(search);
    if (search.verdict() == Verdict.FAILED) {
      throw new AssertionError(search.failure().orElseThrow());
    }
    new Measurement(search.executions() / seconds, search.verdict().name()).reportAndExit();
  }

  private static void run() throws InterruptedException, SQLException {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl("jdbc:h2:mem:bank");
    config.setMaximumPoolSize(2);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("create table account(id int primary key, balance int)");
        statement.execute("insert into account values (1, 0)");
      }
      Threads.runTogether(() -> deposit(pool), () -> deposit(pool));
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement()) {
        if (read(statement, BALANCE) != 20) {
          throw new AssertionError("a deposit was lost");
        }
      }
    }
  }

  private static void deposit(DataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      int balance = read(statement, BALANCE + " for update");
      statement.executeUpdate("update account set balance = " + (balance + 10) + " where id = 1");
      connection.commit();
    }
  }

  private static int read(Statement statement, String query) throws SQLException {
    try (ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getInt(1);
    }
  }
}
