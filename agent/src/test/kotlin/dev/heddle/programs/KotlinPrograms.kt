package dev.heddle.programs

import java.util.concurrent.atomic.AtomicInteger
import kotlin.concurrent.thread
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.joinAll
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock

/** Tests cite its lines by their numbers. */
object KotlinPrograms {
  @JvmStatic
  fun countUnderAMutex() = runBlocking {
    var count = 0
    val mutex = Mutex()
    val jobs =
        List(2) {
          launch(Dispatchers.Default) {
            val seen = mutex.withLock { count }
            mutex.withLock { count = seen + 1 }
          }
        }
    jobs.joinAll()
    check(count == 2)
  }

  @JvmStatic
  fun countInAnInlinedFunction() {
    val hits = AtomicInteger()
    val other = thread { bump(hits) }
    bump(hits)
    other.join()
    check(hits.get() == 2)
  }

  @Suppress("NOTHING_TO_INLINE")
  private inline fun bump(counter: AtomicInteger) {
    counter.set(counter.get() + 1)
  }
}
