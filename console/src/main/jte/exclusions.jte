@import io.fenceline.console.history.AuditTrail
@import io.fenceline.console.history.Range
@import io.fenceline.console.pages.ExclusionsPage
@import io.fenceline.console.view.Links
@import io.fenceline.console.web.Caller
@param ExclusionsPage page
@param Caller caller
!{var local = page.local();}
@template.parts.layout(caller = caller, title = "Exclusions", site = page.site(), tab = "Exclusions", content = @`
  <h1>Exclusions</h1>
  <div class="aside">
    <div class="stack">
      <section class="card" id="exclusions">
        <h2>Stretches taken out of the verdicts</h2>
        <ul class="list">
          @for(var exclusion : page.exclusions())
            <li>
              <strong>${local.stretch(exclusion.stretch())}</strong>
              <span class="tag">${exclusion.monitors().isEmpty() ? "all monitors" : String.join(", ", exclusion.monitors())}</span>
              @if(exclusion.withdrawnAt() != null)<span class="tag retracted">withdrawn</span>@endif
              <p class="note">${exclusion.reason()}</p>
              <p class="quiet">${exclusion.madeBy()} · ${local.time(exclusion.madeAt())}${exclusion.pending() ? " · on its way to the verdicts" : ""}</p>
              @if(exclusion.withdrawnAt() == null && caller.mayOperate())
                <details>
                  <summary>Withdraw</summary>
                  <form method="post" action="${Links.site(page.site().id())}/exclusions/${Links.encoded(exclusion.id())}/withdraw">
                    <label>Why <input name="note" maxlength="2000"></label>
                    @template.parts.by(caller)
                    <button>Withdraw for good</button>
                  </form>
                </details>
              @endif
            </li>
          @else
            <li class="quiet">Nothing has been excluded.</li>
          @endfor
        </ul>
      </section>
      <section class="card" id="trail">
        <h2>Audit trail <small>cannot be edited</small></h2>
        @template.parts.table(label = "Audit trail", head = @`<th>When</th><th>Who</th><th>What</th><th>Note</th>`, rows = @`
          @for(var entry : page.trail().rows())
            <tr>
              <td>${local.time(entry.at())}</td>
              <td>${entry.actor()}</td>
              <td>
                @if(entry.action().equals(AuditTrail.ACKNOWLEDGE))
                  <a href="${Links.site(entry.site())}/alerts/${Links.encoded(entry.subject())}">acknowledge</a>
                @else
                  ${entry.action()}
                @endif
                @if(entry.stretch() != null)<small>${local.stretch(entry.stretch())}</small>@endif
              </td>
              <td class="note">${entry.note()}</td>
            </tr>
          @else
            <tr><td colspan="4" class="quiet">Nobody has done anything yet.</td></tr>
          @endfor
        `)
        @template.parts.paging(page.trail())
      </section>
    </div>
    @template.parts.exclude(caller, page.site(), local, new Range(local.now().minusSeconds(3600), local.now()))
  </div>
`)
