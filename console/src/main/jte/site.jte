@import io.fenceline.acoustics.time.Hours
@import io.fenceline.console.pages.SitePage
@import io.fenceline.console.view.Links
@import io.fenceline.console.view.Mark
@import io.fenceline.console.view.SitePlan
@import io.fenceline.console.view.Words
@import java.time.LocalDate
@import io.fenceline.console.web.Caller
@param SitePage page
@param Caller caller
!{var site = page.site();}
!{var local = page.local();}
!{var standing = page.standing();}
!{var api = Links.api(Links.site(site.id()));}
!{var period = page.window().period(700);}
!{var query = page.window().periods(period, site.zone());}
!{var plan = SitePlan.of(site).orElse(null);}
@template.parts.layout(caller = caller, title = site.name(), site = site, tab = "site", script = "site.js", content = @`
  <div class="heading" id="standing" data-live>
    <h1>${site.name()}</h1>
    <p class="headline">@template.parts.mark(standing.mark(), standing.label())</p>
  </div>
  <div class="${plan == null ? "stack" : "beside"}">
    @if(plan != null)
      <section class="card" id="plan" data-live>
        <h2>Plan</h2>
        @template.parts.plan(site, plan, standing::markOf)
        <p class="legend">@for(var mark : Mark.values())@template.parts.mark(mark)@endfor</p>
      </section>
    @endif
    <div class="stack">
      <section class="card" id="limits" data-live>
        <h2>Limits</h2>
        @template.siteLimits(page)
      </section>
      <section class="card" id="budget" data-live>
        <h2>Noise budget</h2>
        @template.siteBudget(page)
      </section>
    </div>
  </div>
  <section class="card">
    @template.parts.window(page.window(), local)
    <div id="sources" data-live hidden data-far-field="${api}/far-field${query}&bands=false" data-conditions="${api}/conditions${query}">
      @for(var monitor : site.monitors())
        @if(monitor.hasMicrophone())
          <data class="levels" value="${Links.api(Links.monitor(site.id(), monitor.id()))}/levels${query}&bands=false">${monitor.id()}</data>
        @endif
      @endfor
      @for(var limit : page.limitsAt400Feet())
        <data class="limit" value="${limit.checks().get(0).max()}">${limit.id()}${limit.hours().equals(Hours.ALL_DAY) ? "" : " " + limit.hours()}</data>
      @endfor
    </div>
    @if(page.hasFarField())
      <h2>The plant at 400 ft <small>LAeq per ${Words.period(period)}, dB</small></h2>
      <div class="chart" id="far-field" role="img" aria-label="Chart of the plant's level at 400 ft against its limits"></div>
    @endif
    <h2>Load and wind</h2>
    <div class="chart" id="conditions" role="img" aria-label="Chart of the load and the wind"></div>
    <h2>Measured <small>LAeq per ${Words.period(period)}, dB</small></h2>
    <div class="chart" id="measured" role="img" aria-label="Chart of each monitor's measured level"></div>
  </section>
  <section class="card" id="monitors" data-live>
    <h2>Monitors</h2>
    @template.parts.table(label = "Monitors", head = @`<th>Monitor</th><th>Kind</th><th>Verdict</th><th class="n">LAeq, dB</th><th>Newest minute</th>`, rows = @`
      @for(var monitor : site.monitors())
        !{var newest = page.newest().get(monitor.id());}
        <tr>
          <th scope="row"><a id="monitor-${monitor.id()}" href="${Links.monitor(site.id(), monitor.station().source())}">${Words.name(monitor)}</a></th>
          <td>${monitor.station().kind()}${monitor.hasMicrophone() ? "" : " from " + monitor.station().source()}</td>
          <td>@template.parts.mark(standing.markOf(monitor.id()))</td>
          <td class="n">${Words.level(newest == null ? null : newest.getLAeq())}</td>
          <td>${local.time(newest == null ? null : newest.getStart())}</td>
        </tr>
      @endfor
    `)
  </section>
  <section class="card">
    <h2>Compliance report</h2>
    <form id="report" action="${api}/report">
      !{var last = LocalDate.ofInstant(page.window().range().to().minusSeconds(1), site.zone());}
      <label>First day <input type="date" name="first" value="${last.withDayOfMonth(1).toString()}" required></label>
      <label>Last day <input type="date" name="last" value="${last.toString()}" required></label>
      <button>Open the report</button>
      <button class="plain" name="download" value="true">Download</button>
    </form>
  </section>
`)
