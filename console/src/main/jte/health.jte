@import io.fenceline.console.pages.HealthPage
@import io.fenceline.console.view.Links
@import io.fenceline.console.view.Local
@import io.fenceline.console.view.Mark
@import io.fenceline.console.view.Words
@import io.fenceline.schemas.site.Instrument
@import io.fenceline.schemas.site.Monitor
@import io.fenceline.console.web.Caller
@param HealthPage page
@param Caller caller
!{var local = page.local();}
@template.parts.layout(caller = caller, title = "Health", site = page.site(), tab = "Health", content = @`
  <h1>Monitor health</h1>
  <section class="card" id="health" data-live>
    @template.parts.table(label = "Devices", head = @`
      <th>Device</th><th>State</th><th>Last heard</th><th class="n">Data in 24 h</th><th>Agent</th><th>Last check</th><th>Laboratory due</th>
    `, rows = @`
      @for(var line : page.lines())
        !{var device = line.device();}
        <tr>
          <th scope="row">
            @if(line.monitor().isPresent())
              <a href="${Links.monitor(page.site().id(), line.id())}">${Words.name(line.monitor().get())}</a>
            @else
              ${line.id()} · weather mast
            @endif
          </th>
          <td>
            @for(var fault : line.faults())
              <a href="${Links.alert(fault)}">@template.parts.mark(Mark.INSUFFICIENT, fault.getKind())</a>
            @else
              @template.parts.mark(line.heard() ? Mark.PASS : Mark.NONE, line.heard() ? "Reporting" : "Not heard")
            @endfor
          </td>
          <td>${local.ago(device.getHeard())}@if(device.getReach() != null)<small>data to ${local.time(device.getReach())}</small>@endif</td>
          <td class="n">${line.day() == null ? Words.NOTHING : Words.coverage(line.day())}</td>
          <td>
            ${device.getOnline() == null ? Words.NOTHING : device.getOnline() ? "online" : "offline"} ${device.getVersion()}
            @if(device.getBacklog() != null)<small>${device.getBacklog()} messages waiting</small>@endif
            @if(device.getClockAhead() != null && device.getClockAhead() != 0)
              <small>clock ${Words.length(Math.abs(device.getClockAhead()))} ${device.getClockAhead() > 0 ? "fast" : "slow"}</small>
            @endif
          </td>
          <td>
            ${local.time(device.getChecked())}
            @if(device.getCheckOffset() != null)<small>off by ${Words.level(device.getCheckOffset())} dB</small>@endif
          </td>
          <td>${line.monitor().flatMap(Monitor::instrument).flatMap(Instrument::due).map(Local::date).orElse(Words.NOTHING)}</td>
        </tr>
      @endfor
    `)
  </section>
`)
