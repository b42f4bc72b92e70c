package dev.heddle.internal.cache;

import dev.heddle.internal.heap.layout.LocationFamily;
import dev.heddle.internal.heap.site.AccessSite;
import dev.heddle.internal.heap.site.ClassUse;
import dev.heddle.internal.heap.site.FieldSite;
import dev.heddle.internal.heap.site.LibrarySite;
import dev.heddle.internal.heap.site.OpaqueSite;
import dev.heddle.internal.heap.site.Sites;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sites of one class as bytes, each as it was before any hook used it. */
final class SiteCodec {
  private static final int ACCESS = 0;
  private static final int OPAQUE = 1;
  private static final int LIBRARY = 2;
  private static final int ALLOCATION = 3;
  private static final int USE = 4;
  private static final int TEXT = 5;
  private static final AccessSite.Origin[] ORIGINS = AccessSite.Origin.values();
  private static final OpaqueSite.Role[] ROLES = OpaqueSite.Role.values();
  private static final OpaqueSite.FileUse[] FILE_USES = OpaqueSite.FileUse.values();

  private final WeakReference<@Nullable ClassLoader> loader;

  /** The accesses of a class share these. */
  private final List<FieldSite> fields = new ArrayList<>();

  SiteCodec(@Nullable ClassLoader loader) {
    this.loader = new WeakReference<>(loader);
  }

  /** Returns false for a kind of site that it does not know. */
  boolean write(Object site, Packer out) {
    if (site instanceof AccessSite access) {
      writeField(access.field(), out.number(ACCESS));
      out.number(access.origin().ordinal()).flag(access.updates());
    } else if (site instanceof OpaqueSite call) {
      out.number(OPAQUE).text(call.name()).number(call.role().ordinal()).number(call.region());
      out.flag(call.external()).number(call.fileUse().ordinal()).flag(call.exclusive());
    } else if (site instanceof LibrarySite call) {
      out.number(LIBRARY).text(call.pattern()).flag(call.givenAsOpaque()).flag(call.configures());
    } else if (site instanceof LocationFamily family) {
      out.number(ALLOCATION).text(family.key);
    } else if (site instanceof ClassUse) {
      out.number(USE);
    } else if (site instanceof String text) {
      out.number(TEXT).text(text);
    } else {
      return false;
    }
    return true;
  }

  Object read(Unpacker in) {
    return switch (in.number()) {
      case ACCESS -> new AccessSite(readField(in), ORIGINS[in.number()]).updating(in.flag());
      case OPAQUE ->
          new OpaqueSite(
              in.text(),
              ROLES[in.number()],
              in.number(),
              in.flag(),
              FILE_USES[in.number()],
              in.flag());
      case LIBRARY -> new LibrarySite(in.text(), in.flag(), in.flag());
      case ALLOCATION -> Sites.family(in.text());
      case USE -> new ClassUse();
      default -> in.text();
    };
  }

  /** Fields count from 1, and are spelt out where they first occur. */
  private void writeField(@Nullable FieldSite field, Packer out) {
    int known = fields.indexOf(field);
    if (field == null || known >= 0) {
      out.number(known + 1L);
    } else {
      fields.add(field);
      out.number(fields.size()).text(field.owner).text(field.name);
    }
  }

  private @Nullable FieldSite readField(Unpacker in) {
    int number = in.number();
    if (number > fields.size()) {
      fields.add(new FieldSite(loader, in.text(), in.text()));
    }
    return number == 0 ? null : fields.get(number - 1);
  }
}
