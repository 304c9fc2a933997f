@import io.fenceline.console.pages.OverviewPage
@import io.fenceline.console.view.Links
@import io.fenceline.console.view.Mark
@import io.fenceline.console.view.Words
@import io.fenceline.console.web.Caller
@param OverviewPage page
@param Caller caller
@template.parts.layout(caller = caller, title = "Overview", content = @`
  <h1>Overview</h1>
  <div id="overview" data-live>
    @for(var trouble : page.troubles())
      <p class="notice"><strong>A site file was refused, and any earlier version stays in force.</strong> ${trouble}</p>
    @endfor
    <div class="sites">
      @for(var card : page.cards())
        !{var standing = card.standing();}
        !{var deciding = standing.deciding().orElse(null);}
        <section class="card site ${standing.mark().style()}">
          <h2><a id="site-${standing.site().id()}" href="${Links.site(standing.site().id())}">${standing.site().name()}</a></h2>
          <p class="headline">@template.parts.mark(standing.mark(), standing.label())</p>
          @if(deciding != null)
            !{var verdict = deciding.judged().verdict();}
            <p class="figure">${deciding.judged().margin() == null ? Words.value(verdict) : Words.margin(deciding.judged())}</p>
            <p><strong>${verdict.getLimit()}${verdict.getMonitor() == null ? "" : " at " + verdict.getMonitor()}.</strong> ${verdict.getReason()}</p>
            <p class="quiet">${card.local().stretch(verdict.getStart(), verdict.getEnd())}</p>
          @endif
          <p class="legend">
            @for(var line : standing.lines())
              @template.parts.mark(line.mark(), line.name() + ": " + line.label().toLowerCase(java.util.Locale.ROOT))
            @endfor
          </p>
          <p class="foot"><a href="${Links.site(standing.site().id())}/health">${card.reporting()} of ${card.microphones()} monitors reporting</a></p>
        </section>
      @else
        <p class="card">There is no site yet. Put a site file in the folder that <code>--sites</code> names.</p>
      @endfor
    </div>
    <section class="card">
      <h2>Needs attention</h2>
      <ul class="list">
        @for(var notice : page.notices())
          !{var alert = notice.entry().alert();}
          <li>
            <a href="${Links.alert(alert)}">@template.parts.mark(Mark.of(alert), Words.title(alert))</a>
            @template.parts.alertState(notice.entry())
            <p>${alert.getMessage()}</p>
            <p class="quiet">${notice.site().name()} · ${notice.local().stretch(alert.getStart(), alert.getEnd())}</p>
          </li>
        @endfor
        @if(page.moreNotices() > 0)<li>And ${page.moreNotices()} more, on each site's page of alerts.</li>@endif
        @if(page.rejects() > 0)<li><a href="/rejects">Refused in the last 24 hours: ${page.rejects()}</a></li>@endif
        @if(page.notices().isEmpty() && page.rejects() == 0)<li class="quiet">No open alert, and no exceedance of the last week to acknowledge.${caller.seesAll() ? " Nothing was refused today." : ""}</li>@endif
      </ul>
    </section>
  </div>
`)
