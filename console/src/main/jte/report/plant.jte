@import io.fenceline.acoustics.farfield.Station
@import io.fenceline.console.report.ComplianceReport
@import io.fenceline.console.view.SitePlan
@import io.fenceline.console.view.Words
@param ComplianceReport report
!{var site = report.site();}
!{var said = site.description();}
!{var plan = SitePlan.of(site).orElse(null);}
<section>
  <h2>The plant <small>3-8(a), (e)</small></h2>
  <dl class="facts">
    <dt>User</dt><dd>@template.report.given(said.get("owner"))</dd>
    <dt>Location</dt><dd>@template.report.given(said.get("location"))</dd>
    <dt>Gas turbines</dt><dd>@template.report.given(said.get("turbines"))</dd>
    <dt>Driven equipment</dt><dd>@template.report.given(said.get("equipment"))</dd>
    <dt>Sound control</dt><dd>@template.report.given(said.get("sound-control"))</dd>
    <dt>Auxiliaries in operation</dt><dd>@template.report.given(said.get("auxiliaries"))</dd>
  </dl>
</section>
<section>
  <h2>The site <small>3-8(b)</small></h2>
  <dl class="facts">
    <dt>Terrain and buildings</dt><dd>@template.report.given(said.get("terrain"))</dd>
    @if(plan == null)<dt>Sketch</dt><dd>The envelope is @template.report.given("")</dd>@endif
  </dl>
  @if(plan != null)@template.parts.plan(site, plan)@endif
  @template.parts.table(label = "Positions", head = @`<th>Position</th><th>Kind</th><th class="n">Bearing</th><th class="n">From the envelope</th><th>Reflecting surface</th>`, rows = @`
    @for(var monitor : site.monitors())
      <tr>
        <th scope="row">${Words.name(monitor)}</th>
        <td>${monitor.station().kind()}${monitor.hasMicrophone() ? "" : " from " + monitor.station().source()}</td>
        @if(monitor.placement().isPresent())
          <td class="n">${Words.plain(monitor.placement().get().bearing())}°</td>
          <td class="n">${Words.distance(monitor.placement().get().distance())}</td>
        @else
          <td colspan="2" class="n">@template.report.given("")</td>
        @endif
        <td>${monitor.station() instanceof Station.FarFieldPoint point ? point.reflecting() ? "yes" : "no" : Words.NOTHING}</td>
      </tr>
    @endfor
  `)
</section>
<section>
  <h2>Load and weather <small>3-8(a)(4), (b)(3)</small></h2>
  @template.parts.table(label = "Load and weather", head = @`
    <th>Day</th><th class="n">Running</th><th class="n">Load, MW<small>mean, highest</small></th>
    <th class="n">Wind, m/s<small>mean, highest</small></th><th class="n">Wind from</th><th class="n">Rain, mm</th>
    <th class="n">Temperature, °C</th><th class="n">Humidity, %</th>
  `, rows = @`
    @for(var day : report.conditions())
      <tr>
        <th scope="row" class="unbroken">${report.local().day(day.start())}</th>
        <td class="n">${day.running() == 0 ? "no" : Words.length(60L * day.running())}@if(day.assumed() > 0)<small>${Words.length(60L * day.assumed())} assumed</small>@endif</td>
        <td class="n">${day.load() == null ? Words.NOTHING : Words.level(day.load()) + ", " + Words.level(day.highestLoad())}</td>
        <td class="n">${day.wind() == null ? Words.NOTHING : Words.level(day.wind()) + ", " + Words.level(day.highestWind())}</td>
        <td class="n">${Words.fixed(day.direction(), 0)}${day.direction() == null ? "" : "°"}</td>
        <td class="n">${Words.level(day.rain())}</td>
        <td class="n">${Words.level(day.temperature())}</td>
        <td class="n">${Words.fixed(day.humidity(), 0)}</td>
      </tr>
    @else
      <tr><td colspan="8"><span class="missing">Nothing was reported on these days.</span></td></tr>
    @endfor
  `)
  <p class="quiet">Over the minutes with any reading. A dash marks what no device reported. The plant is assumed to run until it first reports its state.</p>
</section>
