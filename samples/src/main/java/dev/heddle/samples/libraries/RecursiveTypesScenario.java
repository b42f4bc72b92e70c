package dev.heddle.samples.libraries;

import com.google.gson.Gson;
import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import org.jspecify.annotations.Nullable;

/** Gson issue 625: an adapter is shared while it still holds an unresolved placeholder. */
public final class RecursiveTypesScenario implements Scenario {
  static final class Author {
    @Nullable Book debut;
  }

  static final class Book {
    Author author = new Author();
  }

  @Override
  public void run() throws InterruptedException {
    Gson gson = new Gson();
    Thread other = Threads.start(() -> gson.getAdapter(Author.class));
    String json = gson.toJson(new Book());
    other.join();
    if (!json.equals("{\"author\":{}}")) {
      throw new AssertionError("a book was written as " + json);
    }
  }
}
