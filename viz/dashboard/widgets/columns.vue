<template>
  <section class="card chooser" :aria-label="view.title" @keydown.capture="press">
    <div class="row">
      <h2 ref="title" class="grow" tabindex="-1">{{ view.title }}: {{ view.file }}</h2>
      <label v-if="view.sheets.length > 1 || (view.sheets.length && !view.columns.length)" class="menu">
        <span>Sheet</span>
        <select aria-label="Sheet" v-on="menu(view.sheet, (name) => ['sheet', name])" :data-holds="view.sheet">
          <option v-if="!view.sheets.includes(view.sheet)" :value="view.sheet" hidden>{{ view.sheet || "choose one" }}</option>
          <option v-for="name in view.sheets" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <button v-if="view.directed" key="afresh" @click="act(['afresh'])">Forget my choices</button>
      <button v-if="view.refusal.length" key="discard" @click="act(['discard'])">Discard</button>
      <button key="close" @click="close">Close</button>
    </div>

    <div role="status">
      <div v-if="view.refusal.length" class="caution">
        <p><b>Not in use yet.</b> The scenario stays as it was until this is settled.</p>
        <div class="said scroll"><p v-for="(line, n) in view.refusal" :key="n">{{ line }}</p></div>
        <div class="row">
          <label v-if="view.year" class="field menu">
            <span>Year of the start</span>
            <input aria-label="Year of the start" size="5" :placeholder="view.year.text" @change="say(['year', $event.target.value])" />
            <span class="error-text">{{ view.year.error }}</span>
          </label>
          <button v-for="([when, answer], n) in view.answers" :key="n" @click="act(['answer', answer])">{{ worded(when) }}</button>
          <button v-if="!view.answers.length && !view.year" key="again" @click="act(['again'])">Try again</button>
        </div>
      </div>
      <p v-else class="good">In use, and saved with the scenario. {{ view.rows }}</p>
    </div>

    <template v-if="view.columns.length">
      <div class="table">
        <table aria-label="First rows">
          <thead>
            <tr>
              <th v-for="column in view.columns" :key="column.heading" scope="col" :class="{ read: isRead(column) }">
                <b :title="column.heading">{{ column.heading }}</b>
                <select :aria-label="`Role of ${column.heading}`" v-on="menu(column.role, (role) => ['role', column.heading, role])" :data-holds="column.role">
                  <option v-if="column.said || !column.role" value="">{{ column.role ? "(as proposed)" : "(no role)" }}</option>
                  <option value="*ignore">(ignore)</option>
                  <option v-for="role in view.roles" :key="role" :value="role">{{ role }}</option>
                </select>
                <span>{{ column.why }}</span>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(_, row) in view.columns[0].cells" :key="row">
              <td v-for="column in view.columns" :key="column.heading" :class="{ read: isRead(column) }"><span :title="column.cells[row]">{{ column.cells[row] || "\u00a0" }}</span></td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-if="view.refusal.length" class="quiet">So far: {{ view.rows }}</p>

      <div class="halves">
        <div class="view">
          <label class="menu">
            <span>Choose rows by</span>
            <select aria-label="Choose rows by" :value="chooser ? chooser.heading : ''" @change="by = $event.target.value">
              <option value="">(a column)</option>
              <option v-for="column in choosers" :key="column.heading" :value="column.heading">{{ column.heading }}{{ isTicked(column) ? " ✓" : "" }}</option>
            </select>
            <span v-if="chooser">{{ isTicked(chooser) ? "Only the ticked are read." : "With no tick, all are read." }}</span>
          </label>
          <div v-if="chooser" :key="chooser.heading" class="values scroll" role="group" :aria-label="`Rows by ${chooser.heading}`">
            <label v-for="[value, rows, ticked] in chooser.values" :key="value">
              <input type="checkbox" :checked="ticked" @change="by = chooser.heading; say(['tick', by, value, $event.target.checked])" />
              <span>{{ value || "(empty)" }} <span v-if="rows" class="quiet">× {{ rows.toLocaleString("en") }}</span></span>
            </label>
          </div>
        </div>
        <div class="view">
          <label class="menu">
            <span>Say what codes mean for</span>
            <select aria-label="Say what codes mean for" :value="coded ? coded.role : ''" @change="role = $event.target.value">
              <option value="">(a role)</option>
              <option v-for="each in view.codes" :key="each.role" :value="each.role">{{ each.role }}{{ isCoded(each) ? " ✓" : "" }}</option>
            </select>
          </label>
          <div v-if="coded" :key="coded.role" class="values scroll">
            <label v-for="[code, meaning] in coded.values" :key="code">
              <span>{{ code }} =</span>
              <input type="text" list="meanings" placeholder="as written" :aria-label="`${code} means`" :data-holds="meaning" @input="unsent = $event.target" @change="role = coded.role; send($event.target, ['code', role, code, $event.target.value])" />
            </label>
            <span v-if="coded.others" class="quiet">and {{ coded.others.toLocaleString("en") }} rarer values</span>
            <datalist id="meanings"><option v-for="meaning in coded.meanings" :key="meaning" :value="meaning"></option></datalist>
          </div>
        </div>
      </div>
    </template>
  </section>
</template>

<script>
module.exports = {
  data() {
    return { by: null, role: null };
  },
  computed: {
    view() {
      return JSON.parse(this.table);
    },
    choosers() {
      return this.view.columns.filter((column) => column.values.length);
    },
    chooser() {
      return this.choosers.find(this.by === null ? this.isTicked : (column) => column.heading === this.by);
    },
    coded() {
      const codes = this.view.codes;
      if (this.role !== null) return codes.find((each) => each.role === this.role);
      return codes.find((each) => each.asked) || codes.find(this.isCoded);
    },
  },
  mounted() {
    document.addEventListener("click", this.recall);
    this.show();
    this.$refs.title.focus();
  },
  updated() {
    this.show();
  },
  beforeDestroy() {
    document.removeEventListener("click", this.recall);
  },
  methods: {
    isRead: (column) => column.role && column.role !== "*ignore",
    isTicked: (column) => column.values.some(([, , ticked]) => ticked),
    isCoded: (role) => role.values.some(([, meaning]) => meaning),
    opener() {
      return document.querySelector(`[data-opens="${this.view.key}"]`);
    },
    // It may be open already, but scrolled out of sight.
    recall(event) {
      if (this.opener()?.contains(event.target)) this.$refs.title.focus();
    },
    close() {
      this.opener()?.focus();
      this.say(["close"]);
    },
    // The reader words an answer as the start of a sentence.
    worded(when) {
      return when.startsWith("To ") ? when[3].toUpperCase() + when.slice(4) : when.replace(/^If (.)/, (_, first) => first.toUpperCase());
    },
    // News from the server must not wipe what is still being typed or chosen.
    show() {
      for (const field of this.$el.querySelectorAll("[data-holds]")) {
        if (field !== this.unsent) field.value = field.dataset.holds;
      }
    },
    send(field, said) {
      this.unsent = null;
      this.say(said);
    },
    // The button is about to go, and the keyboard's place with it.
    act(said) {
      this.$refs.title.focus();
      this.say(said);
    },
    press(event) {
      clearTimeout(this.timer);
      this.looking = event.key !== "Enter";
      this.timer = setTimeout(() => (this.looking = false)); // a key's change comes at once
    },
    // While its list is shut, a select changes at every arrow. That is looking, until Enter or Tab.
    menu(held, saying) {
      const take = ({ target }) => {
        if (target.value !== held) this.send(target, saying(target.value));
        this.unsent = null;
      };
      return {
        change: (event) => (this.looking ? (this.unsent = event.target) : take(event)),
        blur: (event) => this.unsent === event.target && take(event),
        keydown: (event) => {
          if (this.unsent !== event.target) return;
          if (event.key === "Escape") [this.unsent, event.target.value] = [null, held];
          if (event.key !== "Enter") return;
          event.preventDefault();
          take(event);
        },
      };
    },
  },
};
</script>
