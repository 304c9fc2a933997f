@import io.fenceline.console.pages.RejectsPage
@import io.fenceline.console.view.Links
@import io.fenceline.console.web.Caller
@param RejectsPage page
@param Caller caller
@template.parts.layout(caller = caller, title = "Rejects", site = page.site(), tab = "Rejects", content = @`
  <h1>Rejects</h1>
  <section class="card" id="rejects">
    <p class="quiet">Whatever was refused, with the reason. Where only some samples were refused, the rest of their message counts.</p>
    <ul class="list">
      @for(var reject : page.rejects().rows())
        <li>
          <strong>${reject.site()} / ${reject.source()}</strong> <span class="tag">${reject.category()}</span>
          <p class="note">${reject.reason()}</p>
          <p class="quiet">${page.arrival(reject)}</p>
          @if(reject.size() > 0)
            <details>
              <summary>The message (${reject.size()} bytes)</summary>
              <pre>${reject.excerpt()}</pre>
              @if(!reject.site().isEmpty())<a href="${Links.payload(reject)}">Download all of it</a>@endif
            </details>
          @endif
        </li>
      @else
        <li class="quiet">Nothing has been refused.</li>
      @endfor
    </ul>
    @template.parts.paging(page.rejects())
  </section>
`)
