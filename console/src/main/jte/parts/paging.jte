@import io.fenceline.console.pages.Paging
@param Paging<?> paging
@if(paging.number() > 1 || paging.hasMore())
  <nav class="buttons" aria-label="Pages">
    @if(paging.number() > 1)<a href="?page=${paging.number() - 1}" rel="prev">Newer</a>@endif
    @if(paging.hasMore())<a href="?page=${paging.number() + 1}" rel="next">Older</a>@endif
  </nav>
@endif
