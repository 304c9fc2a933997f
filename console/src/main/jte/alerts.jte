@import io.fenceline.console.pages.AlertsPage
@import io.fenceline.console.view.Links
@import io.fenceline.console.view.Mark
@import io.fenceline.console.view.Words
@import io.fenceline.console.web.Caller
@param AlertsPage page
@param Caller caller
@template.parts.layout(caller = caller, title = "Alerts", site = page.site(), tab = "Alerts", content = @`
  <h1>Alerts</h1>
  <section class="card" id="alerts" data-live>
    <ul class="list">
      @for(var entry : page.alerts().rows())
        !{var alert = entry.alert();}
        <li>
          <a href="${Links.alert(alert)}">@template.parts.mark(Mark.of(alert), Words.title(alert))</a>
          @template.parts.alertState(entry)
          <p>${alert.getMessage()}</p>
          <p class="quiet">${page.local().stretch(alert.getStart(), alert.getEnd())}</p>
        </li>
      @else
        <li class="quiet">This site has had no alert.</li>
      @endfor
    </ul>
    @template.parts.paging(page.alerts())
  </section>
`)
